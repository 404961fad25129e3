import type { Load } from '@aloft/pds'

/** A process is overloaded when it is busy for this share of the window. */
const OVERLOADED = 0.5
/** A PDS is a heavy one if it takes the first share of the window steadily, or the second in any way. */
const HEAVY = { steady: 0.25, atOnce: 0.5 }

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
    const [[key, share] = [0, 0]] = [...shares].sort(([, a], [, b]) => b - a)
    if (share < (this.#isSteady(key) ? HEAVY.steady : HEAVY.atOnce)) return undefined
    const total = [...shares.values()].reduce((sum, each) => sum + each)
    return { key, isHogging: total >= OVERLOADED }
  }

  clear(): void {
    this.#loads = []
  }

  /** One long moment is often not its doing: the process was cold, or the machine busy. */
  #isSteady(key: number): boolean {
    const busy = this.#loads.filter(({ ms, busyMs }) => (busyMs[key] ?? 0) / ms >= HEAVY.steady)
    return busy.length * 2 >= this.#loads.length
  }

  get #ms(): number {
    return this.#loads.reduce((sum, { ms }) => sum + ms, 0)
  }
}
