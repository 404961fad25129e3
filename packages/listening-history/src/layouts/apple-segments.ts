// Apple writes a row for each stretch between pauses and seeks.
import { HOUR } from '../play.js'
import type { Entry } from './layout.js'

const LONGEST_PAUSE = 6 * HOUR

/** Adds each later stretch to the first of its play, and marks it to be skipped. */
export function joinSegments(segments: Entry[]): void {
  segments.sort((a, b) => (a.start ?? 0) - (b.start ?? 0) || (a.end ?? 0) - (b.end ?? 0))
  // The first release took a seek for a stretch that was heard, at a start that Apple works out backwards.
  const formerPlays = playsAmong(segments)
  const heads = new Map<Entry, Entry>()
  const seeks = segments.filter((segment) => segment.isSeek && !segment.skip)
  for (const seek of seeks) seek.skip = 'continued'

  for (const [head, ...later] of playsAmong(segments)) {
    for (const segment of later) {
      head.heardMs = (head.heardMs ?? 0) + (segment.heardMs ?? 0)
      head.end = segment.end
      segment.skip = 'continued'
      heads.set(segment, head)
    }
  }
  placeSeeks(seeks, segments, heads)

  for (const former of formerPlays) {
    const [first] = former
    if (!heads.has(first) && !former.some((segment) => segment.isSeek)) continue
    const head = heads.get(first) ?? first
    head.formers = [...(head.formers ?? []), { start: first.start }]
  }
}

function isSameTrack(a: Entry | undefined, b: Entry): a is Entry {
  return a !== undefined && a.track === b.track && a.artist === b.artist
}

/** The segments of each play. It takes them in order, and marks copies to be skipped. */
function playsAmong(segments: Entry[]): [Entry, ...Entry[]][] {
  const plays: [Entry, ...Entry[]][] = []
  let last: Entry | undefined
  for (const segment of segments) {
    if (segment.skip || !segment.start) continue
    const before = isSameTrack(last, segment) ? last : undefined
    if (before?.start === segment.start && before.heardMs === segment.heardMs) {
      segment.skip = 'duplicate'
      continue
    }
    if (before?.paused && segment.start - (before.start ?? 0) < LONGEST_PAUSE)
      plays.at(-1)?.push(segment)
    else plays.push([segment])
    last = segment
  }
  return plays
}

/** A seek happens at its end, and belongs to the play of its track that is on either side of that. */
function placeSeeks(seeks: Entry[], segments: Entry[], heads: Map<Entry, Entry>): void {
  const timeOf = ({ start = 0, end, heardMs = 0 }: Entry): number => end ?? start + heardMs
  const heard = segments.filter(
    (each) => each.start && !each.isSeek && (!each.skip || heads.has(each)),
  )
  let next = 0
  for (const seek of seeks.sort((a, b) => timeOf(a) - timeOf(b))) {
    while (next < heard.length && (heard[next]?.start ?? 0) <= timeOf(seek)) next++
    const neighbour = [heard[next - 1], heard[next]].find((each) => isSameTrack(each, seek))
    if (neighbour) heads.set(seek, heads.get(neighbour) ?? neighbour)
  }
}
