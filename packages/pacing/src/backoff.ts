export interface Backoff {
  /** The wait after the first failure. It doubles after each further one. */
  firstMs: number
  longestMs: number
}

/** How long to wait after `failures` failures in a row. */
export function backoffMs({ firstMs, longestMs }: Backoff, failures: number): number {
  return Math.min(firstMs * 2 ** Math.max(0, failures - 1), longestMs)
}

/** When to try again after `failures` failures in a row. */
export function retryTime(backoff: Backoff, failures: number, now: Date = new Date()): Date {
  return new Date(now.getTime() + backoffMs(backoff, failures))
}
