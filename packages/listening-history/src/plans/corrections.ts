// Records that an earlier reading of the same files published wrongly.
import { createdPath, type Plan, pathText, planOf, type RecordPath } from '../pds/changes.js'
import { describeListen, type Listen, type Play } from '../play.js'
import { possibleKeys, recordKey } from '../records/keys.js'
import type { StoredPlay } from '../records/stored.js'
import { creationOf, missingFrom } from './import.js'
import { describeStored } from './upkeep.js'

export interface Correction {
  record: StoredPlay
  /** What takes its place. Without one, the record was no play, or the repo has the play already. */
  play?: Play
}

/** Oldest first. Only Aloft's own records are considered, each found by its key. */
export function findCorrections(
  stored: StoredPlay[],
  { plays, mistakes }: { plays: Play[]; mistakes: Listen[] },
): Correction[] {
  const ours = Map.groupBy(
    stored.filter((record) => record.isOurs),
    (record) => record.rkey,
  )
  if (ours.size === 0) return []
  const wrong = new Map<StoredPlay, Play | undefined>()
  function note(former: Listen, play?: Play): void {
    for (const key of possibleKeys(former))
      for (const record of ours.get(key) ?? []) wrong.set(record, play ?? wrong.get(record))
  }
  for (const mistake of mistakes) note(mistake)
  for (const play of plays) for (const former of play.formers ?? []) note(former, play)
  if (wrong.size === 0) return []
  // A record under the key of a play as it is read now is right, or cannot be replaced.
  for (const play of plays)
    for (const record of ours.get(recordKey(play)) ?? []) wrong.delete(record)

  const sound = stored.filter((record) => !wrong.has(record))
  const missing = new Set(missingFrom(sound, plays))
  return [...wrong]
    .map(([record, play]) => ({ record, play: play && missing.delete(play) ? play : undefined }))
    .sort((a, b) => a.record.start - b.record.start)
}

export function describeCorrection({ record, play }: Correction): string {
  return play
    ? `  replace ${describeStored(record)}\n     with ${describeListen(play)}`
    : `  delete  ${describeStored(record)}`
}

/** A record is deleted and its replacement created in one commit. */
export function planCorrections(corrections: Correction[]): Plan {
  return planOf(corrections, ({ record, play }) => ({
    label: describeStored(record),
    create: play && creationOf(play, record.collection),
    remove: record,
  }))
}

/** Where a plan puts what replaces the records at these paths. */
export function replacementsAt({ changes }: Plan, paths: Set<string>): RecordPath[] {
  return [...changes].flatMap(
    (change) => (change.remove && paths.has(pathText(change.remove)) && createdPath(change)) || [],
  )
}
