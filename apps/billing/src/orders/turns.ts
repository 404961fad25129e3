import { Turns } from '@aloft/pacing'
import { HttpError } from '@aloft/service'

const MAX_WAITING = 20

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
