import { LRUCache } from 'lru-cache'
import { changeMark, folderBytes } from './pds-folder.js'

interface Measurement {
  bytes: number
  mark: string
  /** A blob is deleted a moment after its row, so the first count after a change may be too high. */
  isSettled: boolean
}

/** The size of each PDS's folder, at most 30 seconds old. That of an idle PDS is not counted again. */
export class FolderSizes {
  readonly #measured = new LRUCache<string, Measurement>({
    max: 10_000,
    ttl: 30_000,
    async fetchMethod(folder, last) {
      const mark = await changeMark(folder)
      const isSettled = mark === last?.mark
      if (isSettled && last.isSettled) return { ...last }
      return { bytes: await folderBytes(folder), mark, isSettled }
    },
  })

  async of(folder: string): Promise<number> {
    return (await this.#measured.forceFetch(folder)).bytes
  }

  forget(folder: string): void {
    this.#measured.delete(folder)
  }
}
