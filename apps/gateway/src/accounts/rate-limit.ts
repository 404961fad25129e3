import { HttpError } from '@aloft/service'
import type { RateLimitOptions } from '@fastify/rate-limit'

/** A route's limit for each client address, on each replica. */
export function perMinute(max: number): RateLimitOptions {
  return {
    max,
    timeWindow: 60_000,
    errorResponseBuilder: (_request, { after }) =>
      new HttpError(429, 'RateLimitExceeded', `Too many attempts. Try again in ${after}.`),
  }
}
