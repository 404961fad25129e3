import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto'

/**
 * The format: `ALOFTBK`, a version byte and 32 bytes of salt, then AES-256-GCM chunks of 64 KiB,
 * each followed by its tag. A nonce holds its chunk's number and whether it is the last, so chunks
 * cannot be dropped, moved or cut off.
 */
const MAGIC = Buffer.from('ALOFTBK')
const VERSION = 1
const HEADER_BYTES = MAGIC.length + 1 + 32
const CHUNK_BYTES = 64 << 10
const TAG_BYTES = 16

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>

export function backupKey(secretsKey: string, backupId: string): string {
  return derive(secretsKey, backupId, 'aloft backup v1').toString('hex')
}

export async function* encrypt(source: Bytes, key: string): AsyncGenerator<Buffer> {
  const header = Buffer.concat([MAGIC, Buffer.of(VERSION), randomBytes(32)])
  const chunkKey = derive(key, header, 'chunks')
  yield header
  let number = 0
  for await (const [chunk, isLast] of chunks(source, CHUNK_BYTES, CHUNK_BYTES)) {
    const cipher = createCipheriv('aes-256-gcm', chunkKey, nonce(number++, isLast))
    yield Buffer.concat([cipher.update(chunk), cipher.final(), cipher.getAuthTag()])
  }
}

/** Yields nothing that has not been authenticated. */
export async function* decrypt(source: Bytes, key: string): AsyncGenerator<Buffer> {
  let chunkKey: Buffer | undefined
  let number = 0
  for await (const [chunk, isLast] of chunks(source, HEADER_BYTES, CHUNK_BYTES + TAG_BYTES)) {
    if (chunkKey) {
      yield openChunk(chunk, chunkKey, nonce(number++, isLast))
    } else {
      checkHeader(chunk, isLast)
      chunkKey = derive(key, chunk, 'chunks')
    }
  }
}

/** The size of what was encrypted into this many bytes. */
export function plainBytes(encryptedBytes: number): number {
  const body = encryptedBytes - HEADER_BYTES
  return body - TAG_BYTES * Math.ceil(body / (CHUNK_BYTES + TAG_BYTES))
}

export async function encryptBytes(bytes: Uint8Array, key: string): Promise<Buffer> {
  return concat(encrypt([bytes], key))
}

export async function decryptBytes(bytes: Uint8Array, key: string): Promise<Buffer> {
  return concat(decrypt([bytes], key))
}

async function concat(source: AsyncIterable<Buffer>): Promise<Buffer> {
  const parts: Buffer[] = []
  for await (const part of source) parts.push(part)
  return Buffer.concat(parts)
}

function checkHeader(header: Buffer, isAll: boolean): void {
  if (isAll || !header.subarray(0, MAGIC.length).equals(MAGIC))
    throw new Error('The file is not an Aloft backup')
  const version = header[MAGIC.length]
  if (version !== VERSION)
    throw new Error(`The backup has version ${version}, but this release reads ${VERSION}`)
}

function openChunk(chunk: Buffer, key: Buffer, iv: Buffer): Buffer {
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, iv, { authTagLength: TAG_BYTES })
    decipher.setAuthTag(chunk.subarray(-TAG_BYTES))
    return Buffer.concat([decipher.update(chunk.subarray(0, -TAG_BYTES)), decipher.final()])
  } catch {
    throw new Error('The backup is damaged, or was made with another SECRETS_KEY')
  }
}

/** Cuts `source` into one piece of `first` bytes, then pieces of `size`. The last may be shorter. */
async function* chunks(
  source: Bytes,
  first: number,
  size: number,
): AsyncGenerator<[chunk: Buffer, isLast: boolean]> {
  let rest = Buffer.alloc(0)
  let wanted = first
  for await (const bytes of source) {
    rest = Buffer.concat([rest, bytes])
    while (rest.length > wanted) {
      yield [rest.subarray(0, wanted), false]
      rest = rest.subarray(wanted)
      wanted = size
    }
  }
  yield [rest, true]
}

function nonce(number: number, isLast: boolean): Buffer {
  const bytes = Buffer.alloc(12)
  bytes.writeUIntBE(number, 5, 6)
  bytes[11] = isLast ? 1 : 0
  return bytes
}

function derive(key: string, salt: string | Buffer, purpose: string): Buffer {
  return Buffer.from(hkdfSync('sha256', key, salt, purpose, 32))
}
