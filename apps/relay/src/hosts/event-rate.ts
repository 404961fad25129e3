import { DAY_MS, HOUR_MS } from '@aloft/pacing'

export interface Rates {
  second: number
  hour: number
  day: number
}

export function ratesFor(accountLimit: number, trusted: boolean): Rates {
  if (trusted) return { second: 5_000, hour: 50_000_000, day: 500_000_000 }
  return {
    second: 50 + Math.floor(accountLimit / 1000),
    hour: 2_500 + accountLimit,
    day: 20_000 + 10 * accountLimit,
  }
}

const WINDOW_MS = { second: 1_000, hour: HOUR_MS, day: DAY_MS }
const WINDOWS = ['second', 'hour', 'day'] as const

/** One bucket for each window, which holds the window's allowance and refills evenly over it. */
export class EventRate {
  readonly #used = { second: 0, hour: 0, day: 0 }
  #at = 0

  /** Counts an event and returns 0, or returns how many milliseconds it must wait first. */
  take(rates: Rates, now: number): number {
    let wait = 0
    for (const window of WINDOWS) {
      const perMs = rates[window] / WINDOW_MS[window]
      this.#used[window] = Math.max(0, this.#used[window] - (now - this.#at) * perMs)
      wait = Math.max(wait, (this.#used[window] + 1 - rates[window]) / perMs)
    }
    this.#at = now
    if (wait === 0) for (const window of WINDOWS) this.#used[window]++
    return Math.ceil(wait)
  }
}
