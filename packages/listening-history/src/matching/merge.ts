import { type Play, SECOND, type Service } from '../play.js'
import { artistsAgree, nameKey, titleKey } from './names.js'
import { NEIGHBOURS, pairWithinTitle } from './pairs.js'

/** Whose times and spellings are trusted most. Any source with seconds beats any without. */
const TRUST: Service[] = [
  'spotify',
  'apple',
  'lastfm',
  'deezer',
  'other',
  'listenbrainz',
  'youtube',
]
/** These hold plays that were heard elsewhere. */
const SCROBBLERS: Service[] = ['lastfm', 'listenbrainz', 'other']
/** No service counts a shorter play, so one source cannot hold two this close. */
const SHORTEST_PLAY = 30 * SECOND
const DETAILS = [
  'album',
  'end',
  'heardMs',
  'duration',
  'credits',
  'artistMbid',
  'trackMbid',
  'recordingMbid',
  'isrc',
] as const

type OnDrop = (reason: 'duplicate' | 'merged', play: Play, kept: Play) => void

/** One history, oldest first, from the plays of each layout. The plays are changed in place. */
export function mergeSources(layouts: Play[][], onDrop: OnDrop): Play[] {
  const sources = layouts
    .flatMap((plays) =>
      plays.some((play) => play.toTheMinute)
        ? [plays.filter((play) => !play.toTheMinute), plays.filter((play) => play.toTheMinute)]
        : [plays],
    )
    .filter((plays) => plays.length > 0)
    .sort(([a], [b]) => distrust(a as Play) - distrust(b as Play))

  const merged: Play[] = []
  for (const parts of byTitle(sources)) {
    const group: Play[] = []
    for (const part of parts) {
      const plays = withoutCopies(part, onDrop)
      const twins = group.length ? pairWithinTitle(group, plays) : undefined
      for (const play of plays) {
        const twin = twins?.get(play)
        if (!twin) group.push(play)
        else {
          absorb(twin, play)
          onDrop('merged', play, twin)
        }
      }
    }
    for (const play of group) merged.push(play)
  }
  return merged.sort(inOrder)
}

/** The plays of one title at a time, source by source, so that no lists of all titles fill the memory. */
function* byTitle(sources: Play[][]): Generator<Play[][]> {
  const ids = new Map<string, number>()
  const bySpelling = new Map<string, number>()
  function idOf(track: string): number {
    let id = bySpelling.get(track)
    if (id === undefined) {
      const key = titleKey(track)
      id = ids.get(key) ?? ids.size
      ids.set(key, id)
      bySpelling.set(track, id)
    }
    return id
  }
  // For each source, a linked list of each title's plays.
  const chains = sources.map((plays) => {
    const firsts: number[] = []
    const nexts = new Int32Array(plays.length)
    for (let at = plays.length - 1; at >= 0; at--) {
      const id = idOf((plays[at] as Play).track)
      nexts[at] = firsts[id] ?? -1
      firsts[id] = at
    }
    return { plays, firsts, nexts }
  })
  for (const id of ids.values())
    yield chains.map(({ plays, firsts, nexts }) => {
      const part: Play[] = []
      for (let at = firsts[id] ?? -1; at >= 0; at = nexts[at] as number)
        part.push(plays[at] as Play)
      return part
    })
}

function distrust(play: Play): number {
  return TRUST.indexOf(play.service) + (play.toTheMinute ? TRUST.length : 0)
}

/** By time, then with the fuller spelling first, so that the order of files never matters. */
function inOrder(a: Play, b: Play): number {
  return (
    a.start - b.start ||
    b.track.length + b.artist.length - a.track.length - a.artist.length ||
    (b.heardMs ?? 0) - (a.heardMs ?? 0) ||
    Number(a.track > b.track) - Number(a.track < b.track)
  )
}

function withoutCopies(ofOneTitle: Play[], onDrop: OnDrop): Play[] {
  const kept: Play[] = []
  for (const play of ofOneTitle.sort(inOrder)) {
    const original = originalOf(play, kept)
    if (!original) kept.push(play)
    else {
      absorb(original, play)
      onDrop('duplicate', play, original)
    }
  }
  return kept
}

function originalOf(play: Play, kept: Play[]): Play | undefined {
  const from = Math.max(0, kept.length - NEIGHBOURS)
  for (let at = kept.length - 1; at >= from; at--) {
    const earlier = kept[at] as Play
    const gap = play.start - earlier.start
    if (gap >= SHORTEST_PLAY) break
    // Plays uploaded together after a time offline share an end, and differ in how long they were.
    const sameLength = Math.abs((play.heardMs ?? 0) - (earlier.heardMs ?? 0)) <= 2 * SECOND
    const isCopy = gap === 0 || (sameLength && gap < (earlier.heardMs ?? SHORTEST_PLAY))
    if (isCopy && artistsAgree(earlier.artist, play.artist)) return earlier
  }
  return undefined
}

/** Gives `play` whatever `other` knows better. */
function absorb(play: Play, other: Play): void {
  // A record in the repo may have been written from either.
  const starts = [...(other.otherStarts ?? []), ...(other.toTheMinute ? [] : [other.start])]
  const distinct = starts.filter((start) => Math.abs(start - play.start) > SHORTEST_PLAY)
  if (distinct.length)
    play.otherStarts = [...new Set([...(play.otherStarts ?? []), ...distinct])].slice(0, 8)

  if (other.formers) play.formers = [...(play.formers ?? []), ...other.formers]

  if (
    play.service === 'other' ||
    (SCROBBLERS.includes(play.service) && !SCROBBLERS.includes(other.service))
  ) {
    play.service = other.service
    play.url = other.url
  } else if (play.service === other.service || SCROBBLERS.includes(play.service)) {
    fillIn(play, other, 'url')
  }
  // A release's id must stay with its name.
  if (other.releaseMbid && !play.releaseMbid) {
    play.releaseMbid = other.releaseMbid
    if (other.album && play.album && nameKey(other.album) !== nameKey(play.album))
      play.album = other.album
  }
  for (const field of DETAILS) fillIn(play, other, field)
}

function fillIn<Field extends keyof Play>(play: Play, other: Play, field: Field): void {
  if (other[field] !== undefined) play[field] ??= other[field]
}
