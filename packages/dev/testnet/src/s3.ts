import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

export interface FakeS3 {
  objects: Map<string, Buffer>
  /** Refuses everything. */
  isDown: boolean
  /** The pace of each upload. */
  bytesPerSecond: number
  /** The most names in one page of a listing. */
  pageSize: number
  /** Counts of parts of multipart uploads, and of the bytes in all requests' bodies. */
  parts: number
  uploadedBytes: number
  /** The path and query of each request. */
  requests: string[]
  settings: Record<string, string>
  stop(): void
}

/** Stands in for S3, with one bucket and one access key. */
export async function startS3(): Promise<FakeS3> {
  const objects = new Map<string, Buffer>()
  const modified = new Map<string, Date>()
  const uploads = new Map<string, Buffer[]>()

  function store(name: string, bytes: Buffer): void {
    objects.set(name, bytes)
    modified.set(name, new Date())
  }

  function listing(query: URLSearchParams): string {
    const prefix = query.get('prefix') ?? ''
    const delimiter = query.get('delimiter')
    const shown = (name: string): string => {
      const end = delimiter ? name.indexOf(delimiter, prefix.length) : -1
      return end < 0 ? name : name.slice(0, end + 1)
    }
    const names = [...new Set([...objects.keys()].filter((n) => n.startsWith(prefix)).map(shown))]
      .filter((name) => name > (query.get('continuation-token') ?? ''))
      .sort()
    const page = names.slice(0, s3.pageSize)
    const items = page.map((name) =>
      objects.has(name)
        ? `<Contents><Key>${name}</Key><Size>${objects.get(name)?.length}</Size><LastModified>${(modified.get(name) ?? new Date()).toISOString()}</LastModified></Contents>`
        : `<CommonPrefixes><Prefix>${name}</Prefix></CommonPrefixes>`,
    )
    const isTruncated = names.length > page.length
    const next = isTruncated ? `<NextContinuationToken>${page.at(-1)}</NextContinuationToken>` : ''
    return `<ListBucketResult><IsTruncated>${isTruncated}</IsTruncated>${next}${items.join('')}</ListBucketResult>`
  }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url ?? '', 'http://s3')
    const name = decodeURIComponent(pathname).replace(/^\/backups\/?/, '')
    const body = await buffer(request).catch(() => undefined)
    if (!body) return
    const fail = (status: number, code: string): unknown =>
      response
        .writeHead(status)
        .end(`<Error><Code>${code}</Code><Message>${code}</Message></Error>`)
    const isSigned = request.headers.authorization?.startsWith(
      'AWS4-HMAC-SHA256 Credential=test-key/',
    )
    s3.requests.push(request.url ?? '')
    if (s3.isDown || !isSigned) return fail(403, 'AccessDenied')
    s3.uploadedBytes += body.length
    if (s3.bytesPerSecond < Infinity) await sleep((1000 * body.length) / s3.bytesPerSecond)

    if (query.has('list-type')) return response.end(listing(query))
    if (query.has('uploads')) {
      uploads.set(name, [])
      return response.end(
        '<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>',
      )
    }
    if (query.has('uploadId')) {
      const parts = uploads.get(name)
      if (!parts) return fail(404, 'NoSuchUpload')
      if (query.has('partNumber')) {
        s3.parts++
        parts[Number(query.get('partNumber')) - 1] = body
        return response.setHeader('etag', '"part"').end()
      }
      if (request.method === 'POST') store(name, Buffer.concat(parts))
      uploads.delete(name)
      return response.end('<CompleteMultipartUploadResult></CompleteMultipartUploadResult>')
    }
    if (request.method === 'GET') {
      const bytes = objects.get(name)
      if (!bytes) return fail(404, 'NoSuchKey')
      const [, first, last] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '') ?? []
      if (!first) return response.end(bytes)
      if (Number(first) >= bytes.length) return fail(416, 'InvalidRange')
      return response.writeHead(206).end(bytes.subarray(Number(first), Number(last) + 1))
    }
    if (request.method === 'PUT') store(name, body)
    else objects.delete(name)
    return response.end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  const s3: FakeS3 = {
    objects,
    isDown: false,
    bytesPerSecond: Infinity,
    pageSize: 1000,
    parts: 0,
    requests: [],
    uploadedBytes: 0,
    settings: {
      BACKUP_S3_BUCKET: 'backups',
      BACKUP_S3_ENDPOINT: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
      BACKUP_S3_ACCESS_KEY_ID: 'test-key',
      BACKUP_S3_SECRET_ACCESS_KEY: 'test-secret',
    },
    stop: () => server.close().closeAllConnections(),
  }
  return s3
}
