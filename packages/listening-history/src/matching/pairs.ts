import { type Listen, MINUTE, SECOND } from '../play.js'
import { artistsAgree, groupByTitle } from './names.js'

const NARROWEST = MINUTE
const WITHOUT_LENGTH = 90 * SECOND
const WIDEST = 4 * MINUTE
/** Bounds the work on a file that crowds thousands of rows into one minute. */
export const NEIGHBOURS = 64

/**
 * How far apart two sources may put the start of one listen. Some stamp it halfway through, and
 * nobody can start a track again while most of it is still to be heard.
 */
function tolerance(a: Listen, b: Listen): number {
  const length = a.heardMs ?? b.heardMs ?? (a.duration ?? b.duration ?? 0) * SECOND
  return length ? Math.min(WIDEST, Math.max(NARROWEST, 0.6 * length)) : WITHOUT_LENGTH
}

interface Point<T> {
  time: number
  listen: T
}

function pointsOf<T extends Listen>(listens: T[]): Point<T>[] {
  const points: Point<T>[] = []
  for (const listen of listens) {
    const middle = listen.toTheMinute ? MINUTE / 2 : 0
    points.push({ time: listen.start + middle, listen })
    for (const time of listen.otherStarts ?? []) points.push({ time, listen })
  }
  return points.sort((a, b) => a.time - b.time)
}

/**
 * Finds the listens that two sources share, closest first. Each is paired at most once, which is
 * what keeps a true repeat: two plays in one source can never collapse into one in the other.
 */
export function pairUp<A extends Listen, B extends Listen>(
  first: Iterable<A>,
  second: Iterable<B>,
): Map<B, A> {
  const pairs = new Map<B, A>()
  const groups = groupByTitle(second)
  if (groups.size === 0) return pairs
  for (const [title, group] of groupByTitle(first)) {
    const others = groups.get(title)
    if (others) pairWithinTitle(group, others, pairs)
  }
  return pairs
}

/** The same for listens that all have one title. */
export function pairWithinTitle<A extends Listen, B extends Listen>(
  first: A[],
  second: B[],
  pairs = new Map<B, A>(),
): Map<B, A> {
  const taken = new Set<A>()
  for (const { a, b } of candidates(pointsOf(first), pointsOf(second))) {
    if (taken.has(a) || pairs.has(b)) continue
    taken.add(a)
    pairs.set(b, a)
  }
  return pairs
}

function candidates<A extends Listen, B extends Listen>(
  first: Point<A>[],
  second: Point<B>[],
): { a: A; b: B }[] {
  const found: { a: A; b: B; gap: number }[] = []
  let next = 0
  for (const { time, listen: a } of first) {
    while ((second[next]?.time ?? time) < time) next++
    for (const step of [-1, 1]) {
      for (let n = 0, at = step < 0 ? next - 1 : next; n < NEIGHBOURS; n++, at += step) {
        const point = second[at]
        const gap = point ? Math.abs(point.time - time) : Number.POSITIVE_INFINITY
        if (!point || gap > WIDEST + MINUTE) break
        const b = point.listen
        const vagueness = (Number(a.toTheMinute === true) + Number(b.toTheMinute === true)) / 2
        if (gap - vagueness * MINUTE <= tolerance(a, b) && artistsAgree(a.artist, b.artist))
          found.push({ a, b, gap })
      }
    }
  }
  return found.sort((x, y) => x.gap - y.gap)
}
