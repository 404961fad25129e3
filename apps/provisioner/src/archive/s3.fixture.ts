import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'

/** Stands in for S3: whole and multipart uploads, downloads and deletions, for one access key. */
export async function startS3() {
  const objects = new Map()
  const uploads = new Map()
  const s3 = { objects, isDown: false, parts: 0 }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, 'http://s3')
    const name = pathname.replace('/backups/', '')
    const body = await buffer(request)
    const fail = (status, code) =>
      response
        .writeHead(status)
        .end(`<Error><Code>${code}</Code><Message>${code}</Message></Error>`)
    const isSigned = request.headers.authorization?.startsWith(
      'AWS4-HMAC-SHA256 Credential=test-key/',
    )
    if (s3.isDown || !isSigned) return fail(403, 'AccessDenied')

    if (query.has('uploads')) {
      uploads.set(name, [])
      return response.end(
        '<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>',
      )
    }
    if (query.has('partNumber')) {
      s3.parts++
      uploads.get(name)[query.get('partNumber') - 1] = body
      return response.setHeader('etag', '"part"').end()
    }
    if (query.has('uploadId')) {
      if (request.method === 'POST') objects.set(name, Buffer.concat(uploads.get(name)))
      uploads.delete(name)
      return response.end('<CompleteMultipartUploadResult></CompleteMultipartUploadResult>')
    }
    if (request.method === 'GET')
      return objects.has(name) ? response.end(objects.get(name)) : fail(404, 'NoSuchKey')
    if (request.method === 'PUT') objects.set(name, body)
    else objects.delete(name)
    response.end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return Object.assign(s3, {
    settings: {
      BACKUP_S3_BUCKET: 'backups',
      BACKUP_S3_ENDPOINT: `http://127.0.0.1:${server.address().port}`,
      BACKUP_S3_ACCESS_KEY_ID: 'test-key',
      BACKUP_S3_SECRET_ACCESS_KEY: 'test-secret',
    },
    stop: () => server.close().closeAllConnections(),
  })
}
