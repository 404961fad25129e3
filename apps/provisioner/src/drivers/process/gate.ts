const WAIT_MS = 60_000
const MAX_WAITING = 1_000

/** Where a PDS can be reached just now. Callers wait here while it is on its way. */
export class Gate {
  #state?: number | Error
  readonly #waiting = new Set<PromiseWithResolvers<number>>()

  async port(): Promise<number> {
    if (this.#state instanceof Error) throw this.#state
    if (this.#state) return this.#state
    if (this.#waiting.size >= MAX_WAITING) throw new Error('Too many requests wait for the PDS')
    const waiter = Promise.withResolvers<number>()
    const timer = setTimeout(
      () => waiter.reject(new Error('The PDS did not open in time')),
      WAIT_MS,
    )
    this.#waiting.add(waiter)
    try {
      return await waiter.promise
    } finally {
      clearTimeout(timer)
      this.#waiting.delete(waiter)
    }
  }

  open(port: number): void {
    this.#state = port
    for (const { resolve } of this.#waiting) resolve(port)
  }

  hold(): void {
    this.#state = undefined
  }

  refuse(error: Error): void {
    this.#state = error
    for (const { reject } of this.#waiting) reject(error)
  }
}
