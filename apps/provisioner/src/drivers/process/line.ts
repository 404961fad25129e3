/** Runs a few pieces of work at a time. Those that have become urgent go first, the rest in order. */
export class Line {
  readonly #waiting: { isUrgent(): boolean; begin(): void }[] = []
  #running = 0

  constructor(private readonly atOnce: number) {}

  /** How much work is running or waiting. */
  get length(): number {
    return this.#running + this.#waiting.length
  }

  async take<T>(isUrgent: () => boolean, work: () => Promise<T>): Promise<T> {
    if (this.#running < this.atOnce) this.#running++
    else await new Promise<void>((begin) => this.#waiting.push({ isUrgent, begin }))
    try {
      return await work()
    } finally {
      const urgent = this.#waiting.findIndex((entry) => entry.isUrgent())
      const [next] = this.#waiting.splice(Math.max(urgent, 0), 1)
      if (next) next.begin()
      else this.#running--
    }
  }
}
