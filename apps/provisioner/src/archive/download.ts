import { createReadStream } from 'node:fs'
import { mkdir, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { pipeline, Readable } from 'node:stream'
import { createGzip } from 'node:zlib'
import { parseCid } from '@atproto/lex-data'
import { type CarBlock, writeCarStream } from '@atproto/repo'
import { Header, Pax } from 'tar'
import { readVersion1 } from './extract.js'
import { actorFiles } from './pds-folder.js'
import { Reader } from './reader.js'
import { openSqlite } from './sqlite.js'
import { type Archive, MANIFEST_FILE, REPOS_FOLDER } from './task.js'

const BLOCK_BYTES = 512

/** A backup as a `.tar.gz` in the official layout. It resolves once the backup has been opened. */
export async function download(archive: Archive, scratch: string): Promise<Readable> {
  if (archive.version === 1) return Readable.from(await readVersion1(archive))
  const pieces = tarOf(archive, scratch)
  await pieces.next()
  // Most of the bytes are media, on which a higher level would only spend time.
  const gzip = createGzip({ level: 1, chunkSize: 1 << 18 })
  // An error reaches the reader through `gzip`.
  return pipeline(Readable.from(pieces, { objectMode: false }), gzip, () => undefined)
}

/** Writes an account's repo to `repos/<did>.car`, which any PDS can import, and gives that path. */
export async function exportRepo(folder: string, did: string): Promise<string | undefined> {
  using db = openSqlite(join(folder, actorFiles(did).store))
  const root = db.prepare('select cid from repo_root').get()
  // An account that is moving in has no repo yet.
  if (!root) return undefined
  async function* blocks(): AsyncIterable<CarBlock> {
    for (const { cid, content } of db.prepare('select cid, content from repo_block').iterate())
      yield { cid: parseCid(cid as string), bytes: content as Uint8Array }
  }
  const path = join(REPOS_FOLDER, `${did}.car`)
  await mkdir(join(folder, REPOS_FOLDER), { recursive: true })
  await writeFile(
    join(folder, path),
    gathered(writeCarStream(parseCid(root.cid as string), blocks())),
  )
  return path
}

/** The first piece is empty, and says that the backup is open. */
async function* tarOf(
  archive: Extract<Archive, { version: 2 }>,
  scratch: string,
): AsyncGenerator<Uint8Array> {
  await using reader = await Reader.open(archive, scratch)
  yield Buffer.alloc(0)
  const mtime = new Date(reader.point.takenAt)

  async function* member(
    path: string,
    size: number,
    body: Iterable<Buffer> | AsyncIterable<Buffer>,
  ): AsyncGenerator<Uint8Array> {
    const header = new Header({ path, size, mtime, mode: 0o600, type: 'File' })
    const block = Buffer.alloc(BLOCK_BYTES)
    if (header.encode(block)) yield new Pax({ path, size }).encode()
    yield block
    yield* body
    if (size % BLOCK_BYTES) yield Buffer.alloc(BLOCK_BYTES - (size % BLOCK_BYTES))
  }
  async function* file(folder: string, path: string): AsyncGenerator<Uint8Array> {
    const { size } = await stat(join(folder, path))
    async function* body(): AsyncGenerator<Buffer> {
      yield* createReadStream(join(folder, path), { highWaterMark: 1 << 20 })
    }
    yield* member(path, size, body())
  }

  const manifest = Buffer.from(JSON.stringify(reader.point.manifest, null, 2))
  yield* member(MANIFEST_FILE, manifest.length, [manifest])
  for await (const { folder, path } of reader.inBatches(reader.entries())) {
    yield* file(folder, path)
    const did = basename(dirname(path))
    const car = path === actorFiles(did).store && (await exportRepo(folder, did))
    if (car) yield* file(folder, car)
  }
  yield Buffer.alloc(2 * BLOCK_BYTES)
}

/** A CAR comes in three pieces for each block, which would be a write each. */
async function* gathered(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  const waiting: Uint8Array[] = []
  for await (const piece of pieces)
    if (waiting.push(piece) === 1024) yield Buffer.concat(waiting.splice(0))
  yield Buffer.concat(waiting)
}
