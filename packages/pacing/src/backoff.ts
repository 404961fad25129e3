export interface Backoff {
  /** The wait after the first failure. */
  firstMs: number
  longestMs: number
  /** Each further failure multiplies the wait by this. The default is 2. */
  factor?: number
}

/** How long to wait after `failures` failures in a row. */
export function backoffMs({ firstMs, longestMs, factor = 2 }: Backoff, failures: number): number {
  return Math.min(firstMs * factor ** Math.max(0, failures - 1), longestMs)
}

/** When to try again after `failures` failures in a row. */
export function retryTime(backoff: Backoff, failures: number, now: Date = new Date()): Date {
  return new Date(now.getTime() + backoffMs(backoff, failures))
}
