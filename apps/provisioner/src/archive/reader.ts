import { closeSync, openSync, writeSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Catalog } from './catalog.js'
import { breathe } from './pace.js'
import { type Point, Repository } from './repository.js'
import { removeFolder, scratchFolder } from './scratch.js'
import type { Archive } from './task.js'
import { type ChunkId, type Entry, entriesOf, leavesOf } from './tree.js'

/** Chunks are fetched in the store's order, not the files', this many at a time. */
const BATCH_CHUNKS = 32_768
/** What `inBatches` puts on disk at once, unless one file is larger. */
const BATCH_BYTES = 32 << 20
const BATCH_FILES = 2_000

interface Piece {
  id: ChunkId
  file: string
  position: number
}

/** Reads one version 2 backup, from nothing but the store and the key. */
export class Reader implements AsyncDisposable {
  private constructor(
    readonly point: Point,
    readonly catalog: Catalog,
    private readonly repository: Repository,
    private readonly scratch: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** Makes the folder `scratch`, and removes it when disposed of. */
  static async open(
    archive: Extract<Archive, { version: 2 }>,
    scratch: string,
    signal?: AbortSignal,
  ): Promise<Reader> {
    const repository = await Repository.open(archive.repository)
    const point = await repository.readPoint(archive.id)
    await scratchFolder(scratch)
    const catalog = new Catalog(join(scratch, 'catalog.sqlite'))
    const reader = new Reader(point, catalog, repository, scratch, signal)
    try {
      await catalog.sync(repository)
      // Pruning may have moved a chunk after the packs were listed.
      await catalog.sync(repository)
      return reader
    } catch (error) {
      await reader[Symbol.asyncDispose]()
      throw error
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.catalog[Symbol.dispose]()
    await removeFolder(this.scratch)
  }

  entries(): Iterable<Entry> {
    return entriesOf(this.catalog, this.point.root)
  }

  async write(entries: Iterable<Entry> | AsyncIterable<Entry>, folder: string): Promise<void> {
    const pieces: Piece[] = []
    for await (const [path, , content] of entries) {
      if (path.split('/').includes('..')) throw new Error(`The backup names a file outside itself`)
      const file = join(folder, path)
      await mkdir(dirname(file), { recursive: true, mode: 0o700 })
      await writeFile(file, '', { mode: 0o600, flag: 'wx' })
      let position = 0
      for (const id of leavesOf(this.catalog, content)) {
        await breathe()
        pieces.push({ id, file, position })
        position += this.catalog.locate(id).bytes
        if (pieces.length === BATCH_CHUNKS) await this.#fill(pieces.splice(0))
      }
    }
    await this.#fill(pieces)
  }

  /** Puts a few files at a time in the scratch folder, so that the whole never needs room there. */
  async *inBatches(entries: Iterable<Entry>): AsyncGenerator<{ folder: string; path: string }> {
    const folder = join(this.scratch, 'files')
    for (const batch of batchesOf(entries)) {
      await this.write(batch, folder)
      for (const [path] of batch) yield { folder, path }
      await removeFolder(folder)
    }
  }

  async #fill(pieces: Piece[]): Promise<void> {
    for await (const found of this.catalog.read(this.repository, pieces)) {
      this.signal?.throwIfAborted()
      for (const [file, own] of Map.groupBy(found, ([{ file }]) => file)) {
        const descriptor = openSync(file, 'r+')
        try {
          for (const [{ position }, bytes] of own)
            for (let done = 0; done < bytes.length; )
              done += writeSync(descriptor, bytes, done, bytes.length - done, position + done)
        } finally {
          closeSync(descriptor)
        }
        await breathe()
      }
    }
  }
}

function* batchesOf(entries: Iterable<Entry>): Generator<Entry[]> {
  const batch: Entry[] = []
  let bytes = 0
  for (const entry of entries) {
    batch.push(entry)
    bytes += entry[1]
    if (bytes < BATCH_BYTES && batch.length < BATCH_FILES) continue
    yield batch.splice(0)
    bytes = 0
  }
  yield batch
}
