import type { FileEntry } from '@zip.js/zip.js'
import { InputError, NotAnExport } from '../errors.js'
import { inMiB, LIMITS } from '../limits.js'
import { sheetsOf, WORKBOOK_PART } from './workbook.js'

export interface InputFile {
  name: string
  blob: Blob
  /** Found in a folder rather than named, so it need not be an export. */
  found?: boolean
}

export interface OpenFile {
  name: string
  found: boolean
  bytes(): AsyncIterable<Uint8Array>
}

const ZIP_MARKS = ['PK\x03\x04', 'PK\x05\x06']
/** Never exports, and sometimes very large. */
const MEDIA =
  /(?:^|\/)(?:__MACOSX\/|\._)|\.(?:pdf|jpe?g|png|gif|webp|mp[34]|m4[av]|mov|webm|flac)$/i

/** For a walk through a folder. A portable player's log is the one hidden file that is an export. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') && !/^\.scrobbler.*\.log$/i.test(name)
}

/** The file itself, or what is in it if it is a zip or a workbook. Limits are checked before any unpacking. */
export async function* filesIn(
  { name, blob, found = false }: InputFile,
  budget = budgetFor(blob),
  depth = 1,
): AsyncGenerator<OpenFile> {
  if (found && MEDIA.test(name)) return
  if (blob.size > LIMITS.fileBytes) throw tooLarge(name, blob.size, LIMITS.fileBytes)
  if (!ZIP_MARKS.includes(await blob.slice(0, 4).text()))
    return yield { name, found, bytes: () => chunksOf(blob.stream()) }
  if (depth > LIMITS.zipDepth)
    throw new InputError(`${name}: zips are nested more than ${LIMITS.zipDepth} deep`)

  const entries = await listZip(name, blob, budget)
  if (entries.some(({ filename }) => filename === WORKBOOK_PART))
    return yield* sheetsIn(name, found, entries)
  if (entries.some(({ filename }) => filename === 'content.xml')) {
    const why = 'it is an OpenDocument file. Save it as CSV or xlsx'
    return yield { name, found, bytes: () => refuse(new NotAnExport(why)) }
  }
  for (const entry of entries) {
    const path = `${name}/${entry.filename}`
    if (!/\.(?:zip|xlsx)$/i.test(path)) {
      yield { name: path, found: true, bytes: () => unpack(entry) }
      continue
    }
    if (entry.uncompressedSize > LIMITS.innerZipBytes)
      throw tooLarge(path, entry.uncompressedSize, LIMITS.innerZipBytes)
    const parts: BlobPart[] = []
    for await (const part of unpack(entry, `${path}: `)) parts.push(part as BlobPart)
    yield* filesIn({ name: path, blob: new Blob(parts), found: true }, budget, depth + 1)
  }
}

/** One sheet stands for its file. Among several, each is like a file in a folder. */
async function* sheetsIn(
  name: string,
  found: boolean,
  entries: FileEntry[],
): AsyncGenerator<OpenFile> {
  const parts = new Map(entries.map((entry) => [entry.filename, entry]))
  try {
    const sheets = await sheetsOf((path) => {
      const entry = parts.get(path)
      return entry && unpack(entry)
    })
    for (const { name: sheet, bytes } of sheets)
      yield { name: `${name}/${sheet}`, found: found || sheets.length > 1, bytes }
  } catch (error) {
    yield { name, found, bytes: () => refuse(error as Error) }
  }
}

/** How much a zip may unpack to, with the zips in it. */
interface Budget {
  left: number
  limit: string
}

function budgetFor({ size }: Blob): Budget {
  const byRatio = Math.max(LIMITS.ratioFromBytes, size * LIMITS.compressionRatio)
  return byRatio < LIMITS.unpackedBytes
    ? { left: byRatio, limit: `${LIMITS.compressionRatio} times its packed size` }
    : { left: LIMITS.unpackedBytes, limit: inMiB(LIMITS.unpackedBytes) }
}

async function listZip(name: string, blob: Blob, budget: Budget): Promise<FileEntry[]> {
  const { BlobReader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-native.js')
  const entries: FileEntry[] = []
  let count = 0
  try {
    const zip = new ZipReader(new BlobReader(blob), { useWebWorkers: false, checkSignature: true })
    for await (const entry of zip.getEntriesGenerator()) {
      if (++count > LIMITS.files)
        throw new InputError(`${name} holds more than the limit of ${LIMITS.files} files`)
      if (entry.directory || MEDIA.test(entry.filename)) continue
      const { uncompressedSize: size, compressedSize } = entry
      const path = `${name}/${entry.filename}`
      if (entry.encrypted) throw new InputError(`${name} has a password. Unpack it first`)
      if (size > LIMITS.fileBytes) throw tooLarge(path, size, LIMITS.fileBytes)
      if (size > LIMITS.ratioFromBytes && size > compressedSize * LIMITS.compressionRatio)
        throw new InputError(
          `${path} would unpack to ${inMiB(size)}, over the limit of ${LIMITS.compressionRatio} times its packed size`,
        )
      budget.left -= size
      if (budget.left < 0)
        throw new InputError(`${name} unpacks to more than the limit of ${budget.limit}`)
      entries.push(entry)
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(`${name}: `, error)
  }
  return entries.sort((a, b) => a.filename.localeCompare(b.filename, 'en', { numeric: true }))
}

async function* unpack(entry: FileEntry, prefix = ''): AsyncGenerator<Uint8Array> {
  let fail: (error: unknown) => void = () => {}
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      fail = (error) => controller.error(error)
    },
  })
  const finished = entry.getData(writable)
  finished.catch((error) => fail(error))
  let size = 0
  try {
    for await (const chunk of chunksOf(readable)) {
      size += chunk.length
      if (size > entry.uncompressedSize) throw new Error('an entry is larger than it declares')
      yield chunk
    }
    await finished
  } catch (error) {
    throw damaged(prefix, error)
  }
}

const CHUNK_BYTES = 256 * 1024

/** Safari cannot iterate a stream, and a Blob in memory comes as one chunk. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader()
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read())
      for (let at = 0; at < next.value.length; at += CHUNK_BYTES)
        yield next.value.subarray(at, at + CHUNK_BYTES)
  } finally {
    reader.cancel().catch(() => {})
  }
}

function refuse(error: Error): never {
  throw error
}

function damaged(prefix: string, error: unknown): InputError {
  const why = error instanceof Error ? error.message : String(error)
  return new InputError(`${prefix}the zip is damaged or cut short (${why}). Download it again`)
}

function tooLarge(name: string, size: number, limit: number): InputError {
  return new InputError(
    `${name} is ${inMiB(size)}, over the limit of ${inMiB(limit)}. Unpack or split it`,
  )
}
