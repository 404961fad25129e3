import { randomUUID } from 'node:crypto'
import { mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises'
import { dirname, join, posix } from 'node:path'
import { isMissing, syncPath, unlessMissing } from './files.js'
import { type ByteRange, type Listing, MissingObject, type Store } from './store.js'

const PARTIAL = '.partial'
const ABANDONED_MS = 24 * 3600_000

export class DiskStore implements Store {
  constructor(private readonly folder: string) {}

  async put(name: string, bytes: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    const path = join(this.folder, name)
    const partial = `${path}.${randomUUID()}${PARTIAL}`
    const firstMade = await mkdir(dirname(path), { recursive: true, mode: 0o700 })
    try {
      await writeFile(partial, bytes, { mode: 0o600 })
      await syncPath(partial)
      await rename(partial, path)
      await syncPath(dirname(path))
      for (let made = dirname(path); firstMade && made.startsWith(firstMade); made = dirname(made))
        await syncPath(dirname(made))
    } finally {
      await rm(partial, { force: true })
    }
  }

  async get(name: string, range?: ByteRange): Promise<AsyncIterable<Uint8Array>> {
    try {
      const file = await open(join(this.folder, name))
      return file.createReadStream(range && { start: range.start, end: range.end - 1 })
    } catch (error) {
      throw isMissing(error) ? new MissingObject() : error
    }
  }

  /** Also removes what a killed `put` has left, which no caller can see. */
  async list(folder: string): Promise<Listing> {
    const listing: Listing = { objects: [], folders: [] }
    const names = (await readdir(join(this.folder, folder)).catch(unlessMissing)) ?? []
    for (const name of names.sort().map((name) => posix.join(folder, name))) {
      const stats = await stat(join(this.folder, name)).catch(unlessMissing)
      if (!stats) continue
      if (stats.isDirectory()) listing.folders.push(name)
      else if (!name.endsWith(PARTIAL))
        listing.objects.push({ name, bytes: stats.size, modifiedAt: stats.mtime })
      else if (Date.now() - stats.mtimeMs > ABANDONED_MS) await this.delete(name)
    }
    return listing
  }

  delete(name: string): Promise<void> {
    return rm(join(this.folder, name), { force: true })
  }
}
