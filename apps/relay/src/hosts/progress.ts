/** How far a host's events have been dealt with. They finish out of order, one account apart from another. */
export class Progress {
  /** Begun above the cursor, in order. */
  readonly #inFlight: number[] = []
  /** Finished above the cursor, in this run or before a restart. */
  readonly #ahead: Set<number>
  #newest: number

  constructor(
    public cursor: number,
    finishedAhead: number[],
  ) {
    this.#ahead = new Set(finishedAhead)
    this.#newest = cursor
  }

  get finishedAhead(): number[] {
    return [...this.#ahead].filter((seq) => seq > this.cursor)
  }

  get inFlight(): number {
    return this.#inFlight.length
  }

  isNew(seq: number): boolean {
    return seq > this.#newest && !this.#ahead.has(seq)
  }

  /** False for an event that has been seen before. */
  begin(seq: number): boolean {
    if (seq <= this.#newest) return false
    this.#newest = seq
    this.#inFlight.push(seq)
    if (!this.#ahead.has(seq)) return true
    this.finish(seq)
    return false
  }

  /** Moves the cursor as far as there is nothing unfinished below it. */
  finish(seq: number): void {
    if (this.#ahead.size === 0 && this.#inFlight[0] === seq) {
      this.#inFlight.shift()
      this.cursor = seq
      return
    }
    this.#ahead.add(seq)
    let passed = 0
    for (const first of this.#inFlight) {
      if (!this.#ahead.delete(first)) break
      this.cursor = first
      passed++
    }
    this.#inFlight.splice(0, passed)
  }

  /** Replays an entry of the log, at start. */
  restore(seq: number, cursor: number): void {
    this.cursor = this.#newest = Math.max(this.cursor, cursor)
    if (seq > this.cursor) this.#ahead.add(seq)
  }
}
