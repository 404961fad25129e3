/** Timers are coarse, so starts that fell due within this time are made together. */
const CATCH_UP_MS = 50

/** Starts work within a limit on concurrency and on rate. Those who ask take turns, however much each asks. */
export class FairQueue<Asker> {
  /** In the order of their turns. */
  readonly #lines = new Map<Asker, (() => void)[]>()
  readonly #intervalMs: number
  #running = 0
  #nextAt = 0
  #pausedUntil = 0
  #timer?: ReturnType<typeof setTimeout>

  /** A rate of 0 is no limit. */
  constructor(
    public concurrency: number,
    perSecond = 0,
  ) {
    this.#intervalMs = perSecond > 0 ? 1000 / perSecond : 0
  }

  get isPaused(): boolean {
    return performance.now() < this.#pausedUntil
  }

  /** Whether work would start at once, as far as pauses and concurrency go. */
  get isFree(): boolean {
    return !this.isPaused && this.#running < this.concurrency
  }

  async run<T>(asker: Asker, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      if (!this.#lines.get(asker)?.push(start)) this.#lines.set(asker, [start])
      this.#startDue()
    })
    try {
      return await work()
    } finally {
      this.#running--
      this.#startDue()
    }
  }

  /** Nothing starts for this long. A pause is never shortened. */
  pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + ms)
  }

  /** What has not started never will. */
  clear(): void {
    this.#lines.clear()
    clearTimeout(this.#timer)
    this.#timer = undefined
  }

  #startDue(): void {
    for (const [asker, line] of this.#lines) {
      if (this.#timer || this.#running >= this.concurrency) return
      const now = performance.now()
      const waitMs = Math.max(this.#nextAt, this.#pausedUntil) - now
      if (waitMs > 0) {
        this.#timer = setTimeout(() => {
          this.#timer = undefined
          this.#startDue()
        }, Math.ceil(waitMs))
        return
      }
      this.#nextAt = Math.max(this.#nextAt, now - CATCH_UP_MS) + this.#intervalMs
      this.#running++
      line.shift()?.()
      this.#lines.delete(asker)
      if (line.length > 0) this.#lines.set(asker, line)
    }
  }
}
