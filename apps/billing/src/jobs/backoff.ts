import type { Backoff } from '@aloft/pacing'

/** For a failed read from Stripe, and for mail that could not be sent. */
export const RETRY: Backoff = { firstMs: 2_000, longestMs: 600_000 }
