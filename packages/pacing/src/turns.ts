/** Runs the work for each key one at a time, in the order asked. Keys do not wait for each other. */
export class Turns<Key = string> {
  readonly #lines = new Map<Key, { last: Promise<unknown>; length: number }>()

  /** How much work for `key` is running or waiting. */
  pending(key: Key): number {
    return this.#lines.get(key)?.length ?? 0
  }

  async take<T>(key: Key, work: () => Promise<T>): Promise<T> {
    const line = this.#lines.get(key) ?? { last: Promise.resolve(), length: 0 }
    const turn = line.last.then(work, work)
    line.last = turn
    line.length += 1
    this.#lines.set(key, line)
    try {
      return await turn
    } finally {
      if (--line.length === 0) this.#lines.delete(key)
    }
  }
}
