import { pairUp } from '../matching/pairs.js'
import { type Change, type Plan, pathText, planOf } from '../pds/changes.js'
import { describeListen, type Listen, type Play } from '../play.js'
import { hashText, possibleKeys, recordKey } from '../records/keys.js'
import { type Collection, toRecord } from '../records/record.js'
import { likelyNames, likelyStart, type StoredPlay } from '../records/stored.js'

/** The plays that the repo does not hold yet, under either name, from any writer, even as the first release read them. */
export function missingFrom(stored: StoredPlay[], plays: Play[]): Play[] {
  if (stored.length === 0) return plays
  const missing = new Set(plays)
  const unclaimed = new Set(stored.filter((record) => !Number.isNaN(record.start)))

  const byKey = Map.groupBy(stored, (record) => record.rkey)
  for (const play of plays) {
    const keys = [recordKey(play), ...(play.formers?.flatMap(possibleKeys) ?? [])]
    for (const record of keys.flatMap((key) => byKey.get(key) ?? [])) {
      missing.delete(play)
      unclaimed.delete(record)
    }
  }

  function claim(records: Timed<StoredPlay>[], candidates: Timed<Play>[]): void {
    for (const [play, record] of pairUp(records, candidates)) {
      missing.delete(play.of)
      unclaimed.delete(record.of)
    }
  }
  const atEnd = (): StoredPlay[] => [...unclaimed].filter((record) => record.stampedAtEnd)
  if (atEnd().length > 0) {
    claim(
      atEnd().map((record) => timed(record, record.start)),
      [...missing].flatMap((play) => (play.end ? timed(play, play.end) : [])),
    )
    claim(
      atEnd().map((record) => ({ ...likelyStart(record), of: record })),
      [...missing].flatMap((play) => (play.end ? [] : timed(play, play.start))),
    )
  }
  claim(
    [...unclaimed].flatMap((record) => (record.namesVideo ? timed(record, record.start) : [])),
    [...missing].flatMap((play) => play.formers?.map((former) => ({ ...former, of: play })) ?? []),
  )
  for (const play of pairUp([...unclaimed].map(likelyNames), missing).keys()) missing.delete(play)
  return [...missing]
}

type Timed<T> = Listen & { of: T }

function timed<T extends Listen>(of: T, start: number): Timed<T> {
  return { of, start, track: of.track, artist: of.artist }
}

export function creationOf(play: Play, collection: Collection): Change['create'] {
  return {
    rkey: recordKey(play),
    record: toRecord(play, collection),
    spareKeys: () => possibleKeys(play).slice(1),
  }
}

export function planImport(plays: Play[], collection: Collection): Plan {
  return planOf(plays, (play) => ({
    label: describeListen(play),
    create: creationOf(play, collection),
  }))
}

/** Where an import of these plays puts them, or once did. It serves an undo when no note of that is left. */
export function pathsFor(
  plays: (Listen & Pick<Play, 'formers'>)[],
  collection: Collection,
): Set<string> {
  const listens = plays.flatMap((play) => [play, ...(play.formers ?? [])])
  return new Set(listens.map((listen) => pathText({ collection, rkey: recordKey(listen) })))
}

/** The same for every run of one import, so that its parts can be undone together. */
export function fingerprintOf(plays: Play[], collection: Collection): string {
  const ends = [plays[0], plays.at(-1)].map((play) => play && recordKey(play))
  return hashText([collection, plays.length, ...ends].join()).toString(16)
}
