import { DAY, HOUR, MINUTE, SECOND } from '../play.js'

const DEFAULT_DAILY_CAP = 7500
/** The share of each quota that is left to the account's other apps. */
const RESERVE = 0.15

interface Bucket {
  limit: number
  windowMs: number
  remaining: number
  resetAt: number
  /** It counts requests, not the points of the writes in them. */
  perRequest?: boolean
}

/** What is known of one account's quotas. It is plain JSON, to be kept between runs. */
export interface Ledger {
  version: 1
  /** By policy, such as `5000;w=3600`. */
  buckets: Record<string, Bucket>
  today: { created: number; resetAt: number }
  /** The end of a wait that the server asked for. */
  blockedUntil: number
}

export interface Pause {
  until: number
  reason: 'quota' | 'daily-cap' | 'server'
}

/** The reference PDS has all three, but shows only whichever has least left. */
const REFERENCE = [
  { limit: 3000, windowMs: 5 * MINUTE, perRequest: true },
  { limit: 5000, windowMs: 60 * MINUTE },
  { limit: 35_000, windowMs: DAY },
]

const policyOf = ({ limit, windowMs }: { limit: number; windowMs: number }): string =>
  `${limit};w=${windowMs / SECOND}`
const reserveOf = (limit: number): number => Math.ceil(limit * RESERVE)

/** A cautious pace for a PDS across the internet. */
const RECORDS_A_SECOND = 100

/** Roughly how many milliseconds an import takes, if any limits are those of the reference PDS. */
export function timeToPublish(records: number, hasLimits: boolean, dailyCap?: number): number {
  const within = (window: number): number => {
    const limit = REFERENCE.find(({ windowMs }) => windowMs === window)?.limit ?? 0
    return hasLimits ? Math.floor((limit - reserveOf(limit)) / 3) : records
  }
  const cap = (dailyCap ?? (hasLimits ? DEFAULT_DAILY_CAP : 0)) || records
  let [left, ms] = [records, 0]
  for (const [window, most] of [
    [DAY, Math.min(cap, within(DAY))],
    [HOUR, within(HOUR)],
  ] as const) {
    const waits = left > most ? Math.ceil(left / most) - 1 : 0
    left -= waits * most
    ms += waits * window
  }
  return ms + (left * SECOND) / RECORDS_A_SECOND
}

/** Decides how much may be written now, from the server's headers and its own count. */
export class Quota {
  readonly ledger: Ledger
  /** The most that the last answer vouches for. Nothing is known until there has been one. */
  private vouched = 0
  private announced: boolean

  /** A `dailyCap` that is given holds on any server; 0 lifts it. */
  constructor(
    saved?: Ledger,
    private readonly dailyCap?: number,
  ) {
    this.ledger =
      saved?.version === 1
        ? saved
        : { version: 1, buckets: {}, today: { created: 0, resetAt: 0 }, blockedUntil: 0 }
    this.announced = Object.keys(this.ledger.buckets).length > 0
  }

  /** What one batch may hold, or how long to wait before a change that costs `least` fits. */
  allowance(
    now: number,
    least: { points: number; creates: number },
  ): { points: number; creates: number } | Pause {
    const { buckets, today, blockedUntil } = this.ledger
    const pauses: Pause[] = blockedUntil > now ? [{ until: blockedUntil, reason: 'server' }] : []
    let points = Math.max(this.vouched, least.points)
    for (const bucket of Object.values(buckets)) {
      const isFresh = bucket.resetAt <= now
      const free = (isFresh ? bucket.limit : bucket.remaining) - reserveOf(bucket.limit)
      if (!isFresh && free < (bucket.perRequest ? 1 : least.points))
        pauses.push({ until: bucket.resetAt, reason: 'quota' })
      else if (!bucket.perRequest) points = Math.min(points, Math.max(free, least.points))
    }
    const creates = this.cap - (today.resetAt > now ? today.created : 0)
    if (creates < least.creates) pauses.push({ until: today.resetAt, reason: 'daily-cap' })
    if (pauses.length === 0) return { points, creates }
    // Other apps will have been writing in the meantime.
    this.vouched = 0
    return pauses.reduce((a, b) => (b.until > a.until ? b : a))
  }

  /** Counts a request. A refused one costs as much as any other. */
  observe(now: number, points: number, response?: Pick<Response, 'status' | 'headers'>): void {
    const { buckets } = this.ledger
    const shown = response && bucketIn(response.headers, now)
    if (shown && REFERENCE.some((known) => policyOf(known) === policyOf(shown)))
      for (const known of REFERENCE)
        buckets[policyOf(known)] ??= { ...known, remaining: known.limit, resetAt: 0 }

    const before = shown && buckets[policyOf(shown)]
    if (shown && before) {
      const movedByOne = before.resetAt > now && before.remaining - shown.remaining === 1
      shown.perRequest = before.perRequest || (points > 1 && movedByOne)
    }
    for (const bucket of Object.values(buckets)) {
      if (bucket.resetAt <= now) {
        bucket.remaining = bucket.limit
        bucket.resetAt = now + bucket.windowMs + SECOND
      }
      bucket.remaining -= bucket.perRequest ? 1 : points
    }

    if (shown) {
      buckets[policyOf(shown)] = shown
      this.announced = true
    }
    if (response?.status === 429) this.ledger.blockedUntil = retryTime(response.headers, now, shown)
    if (points === 0) return
    if (shown) this.vouched = this.vouchedBy(shown)
    else if (response?.status === 200) {
      this.vouched = Number.POSITIVE_INFINITY
      this.announced = false
      this.ledger.buckets = {}
    }
  }

  countCreated(now: number, records: number): void {
    if (records === 0) return
    if (this.ledger.today.resetAt <= now) this.ledger.today = { created: 0, resetAt: now + DAY }
    this.ledger.today.created += records
  }

  /** Roughly how long the quotas alone will hold up this many more points and records. */
  waitAhead(now: number, points: number, creates: number): number {
    const { buckets, today } = this.ledger
    const wait = (
      need: number,
      free: number,
      each: number,
      resetAt: number,
      window: number,
    ): number =>
      need <= free ? 0 : Math.max(0, resetAt - now) + (Math.ceil((need - free) / each) - 1) * window
    const waits = Object.values(buckets)
      .filter((bucket) => !bucket.perRequest)
      .map(({ limit, remaining, resetAt, windowMs }) => {
        const reserve = reserveOf(limit)
        return wait(points, Math.max(0, remaining - reserve), limit - reserve, resetAt, windowMs)
      })
    return Math.max(...waits, wait(creates, this.cap - today.created, this.cap, today.resetAt, DAY))
  }

  private get cap(): number {
    return (this.dailyCap ?? (this.announced ? DEFAULT_DAILY_CAP : 0)) || Number.POSITIVE_INFINITY
  }

  /** The bucket on show has least left, so every hidden one has at least as much. */
  private vouchedBy(shown: Bucket): number {
    const limits = Object.values(this.ledger.buckets)
      .filter((bucket) => !bucket.perRequest)
      .map((bucket) => bucket.limit)
    return shown.remaining - reserveOf(limits.length ? Math.min(...limits) : shown.limit)
  }
}

function bucketIn(headers: Headers, now: number): Bucket | undefined {
  const number = (name: string): number =>
    Number.parseInt(headers.get(`ratelimit-${name}`) ?? '', 10)
  const [limit, remaining, reset] = [number('limit'), number('remaining'), number('reset')]
  if (!(limit > 0 && remaining >= 0 && reset >= 0)) return undefined
  const window = Number(/w=(\d+)/.exec(headers.get('ratelimit-policy') ?? '')?.[1] ?? 0) * SECOND
  // The reset is in epoch seconds by the server's clock, rounded down; or else in seconds from now.
  const serverNow = Date.parse(headers.get('date') ?? '')
  const from = Math.abs(serverNow - now) > 2 * SECOND ? serverNow : now
  const left = reset > 1e9 ? reset * SECOND - from : reset * SECOND
  const resetAt = now + Math.min(Math.max(left, 0), window || 7 * DAY) + SECOND
  return { limit, remaining, resetAt, windowMs: window }
}

function retryTime(headers: Headers, now: number, shown: Bucket | undefined): number {
  const after = headers.get('retry-after') ?? ''
  const asked = /^\d+$/.test(after) ? now + Number(after) * SECOND : Date.parse(after)
  return Math.min(Math.max(asked || (shown?.resetAt ?? now + MINUTE), now + SECOND), now + 7 * DAY)
}
