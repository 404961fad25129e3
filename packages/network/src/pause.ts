import type { IncomingHttpHeaders } from 'node:http'

const PAUSE_MS = { least: 1_000, unstated: 2_000, most: 3_600_000 }

/** From `Retry-After`, in seconds or as a date, or else from atproto's `RateLimit-Reset`. */
export function pauseAskedFor(
  status: number,
  headers: IncomingHttpHeaders,
  now: number = Date.now(),
): number | undefined {
  const after = String(headers['retry-after'] ?? '')
  if (status !== 429 && !(status === 503 && after)) return undefined
  const reset = Number(headers['ratelimit-reset']) * 1000
  const stated = [
    /^\d+(\.\d+)?$/.test(after) ? Number(after) * 1000 : Date.parse(after) - now,
    // Bluesky's hosts send a Unix time, and the IETF draft a number of seconds.
    reset > 1e12 ? reset - now : reset,
  ].find((ms) => !Number.isNaN(ms))
  return Math.min(Math.max(stated ?? PAUSE_MS.unstated, PAUSE_MS.least), PAUSE_MS.most)
}
