import { Turns } from '@aloft/pacing'
import { HttpError } from '@aloft/service'
import pLimit, { type LimitFunction } from 'p-limit'

const MAX_WAITING = 20
const MAX_WAIT_FOR_STRIPE_MS = 20_000

export class TooManyWaiting extends HttpError {
  constructor() {
    super(
      429,
      'RateLimitExceeded',
      'Your earlier requests are still being handled. Try again shortly.',
    )
  }
}

/** Runs one customer's work in order, so that a burst of requests holds one database connection. */
export class CustomerTurns extends Turns {
  override async take<T>(userId: string, work: () => Promise<T>): Promise<T> {
    if (this.pending(userId) >= MAX_WAITING) throw new TooManyWaiting()
    return super.take(userId, work)
  }
}

/** Work that waits for Stripe inside a transaction gets half of the pool, so that other work goes on. */
export class StripeTurns {
  readonly #limit: LimitFunction

  constructor(connections: number) {
    this.#limit = pLimit(Math.max(1, Math.floor(connections / 2)))
  }

  take<T>(work: () => Promise<T>): Promise<T> {
    const deadline = Date.now() + MAX_WAIT_FOR_STRIPE_MS
    return this.#limit(() => {
      if (Date.now() < deadline) return work()
      throw new HttpError(
        502,
        'PaymentsUnavailable',
        'Stripe is slow to answer. Try again shortly.',
      )
    })
  }
}
