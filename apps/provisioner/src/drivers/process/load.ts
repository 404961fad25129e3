import type { Load } from '@aloft/pds'

/** A process is overloaded when it is busy for this share of the window. */
const OVERLOADED = 0.5
/** A PDS that takes this share of the window is a heavy one. */
const HEAVY = 0.25

/** The recent load of one process. */
export class LoadWindow {
  #loads: Load[] = []

  constructor(private readonly limits: { loadWindowMs: number }) {}

  add(load: Load): void {
    this.#loads.push(load)
    const { loadWindowMs } = this.limits
    while (this.#ms - (this.#loads[0]?.ms ?? 0) >= loadWindowMs) this.#loads.shift()
  }

  /** The key of the busiest PDS if it has been heavy over a whole window, and whether others suffer. */
  heaviest(): { key: number; isHogging: boolean } | undefined {
    const ms = this.#ms
    if (ms < this.limits.loadWindowMs) return undefined
    const shares = new Map<number, number>()
    for (const { busyMs } of this.#loads)
      for (const [key, busy] of Object.entries(busyMs))
        shares.set(Number(key), (shares.get(Number(key)) ?? 0) + busy / ms)
    const [top] = [...shares].sort(([, a], [, b]) => b - a)
    if (!top || top[1] < HEAVY) return undefined
    const total = [...shares.values()].reduce((sum, share) => sum + share)
    return { key: top[0], isHogging: total >= OVERLOADED }
  }

  clear(): void {
    this.#loads = []
  }

  get #ms(): number {
    return this.#loads.reduce((sum, { ms }) => sum + ms, 0)
  }
}
