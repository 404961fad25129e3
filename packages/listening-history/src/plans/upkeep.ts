// Plans that change what a repo already holds.
import { artistsAgree, groupByTitle } from '../matching/names.js'
import { NEIGHBOURS, pairUp } from '../matching/pairs.js'
import { type Plan, pathText, planOf } from '../pds/changes.js'
import { describeListen, type Listen, SECOND } from '../play.js'
import { ALPHA_COLLECTION, PLAY_COLLECTION } from '../records/record.js'
import { fromAlpha, likelyStart, type StoredPlay } from '../records/stored.js'

/** A stuck scrobbler writes a track again at each poll, commonly every 30 seconds. */
const RUN_GAP = 40 * SECOND

export interface Duplicates {
  keep: StoredPlay
  remove: StoredPlay[]
}

/** Records of one listen: a run from one writer, or one each from several. Oldest first. */
export function findDuplicates(stored: StoredPlay[]): Duplicates[] {
  const dated = stored
    .filter((record) => record.track && !Number.isNaN(record.start))
    .sort((a, b) => a.start - b.start || (a.rkey < b.rkey ? -1 : 1))
  const listens = new Map<Listen, StoredPlay[]>()
  for (const records of Map.groupBy(dated, (record) => record.writer).values()) {
    const runs = runsIn(records)
    const twins = pairUp(listens.keys(), runs.keys())
    for (const [first, run] of runs) {
      const twin = twins.get(first) ?? first
      listens.set(twin, [...(listens.get(twin) ?? []), ...run])
    }
  }
  return [...listens.values()]
    .filter((records) => records.length > 1)
    .map((records) => {
      const [keep, ...remove] = records.sort(bestFirst)
      return { keep: keep as StoredPlay, remove }
    })
    .sort((a, b) => a.keep.start - b.keep.start)
}

/** Each run, under the start of its first record. */
function runsIn(records: StoredPlay[]): Map<Listen, StoredPlay[]> {
  const runs = new Map<Listen, StoredPlay[]>()
  for (const group of groupByTitle(records).values()) {
    const recent: StoredPlay[][] = []
    for (const record of group) {
      const run = recent.findLast((each) => continues(each.at(-1) as StoredPlay, record))
      if (run) run.push(record)
      else {
        const started = [record]
        runs.set(likelyStart(record), started)
        if (recent.push(started) > NEIGHBOURS) recent.shift()
      }
    }
  }
  return runs
}

function continues(last: StoredPlay, next: StoredPlay): boolean {
  const gap = next.start - last.start
  const couldHaveEnded = last.duration !== undefined && gap >= 0.9 * last.duration * SECOND
  return gap <= RUN_GAP && !couldHaveEnded && artistsAgree(last.artist, next.artist)
}

function bestFirst(a: StoredPlay, b: StoredPlay): number {
  const isAlpha = (record: StoredPlay): number => Number(record.collection === ALPHA_COLLECTION)
  return (
    Number(a.stampedAtEnd) - Number(b.stampedAtEnd) ||
    Number(a.namesVideo) - Number(b.namesVideo) ||
    b.fieldCount - a.fieldCount ||
    isAlpha(a) - isAlpha(b) ||
    a.start - b.start
  )
}

export function describeStored(record: StoredPlay): string {
  const dated = !Number.isNaN(record.start)
  return `${dated ? describeListen(record) : `${record.artist} – ${record.track}`}  (${record.rkey})`
}

export function planRemoval(records: StoredPlay[]): Plan {
  return planOf(records, (record) => ({ label: describeStored(record), remove: record }))
}

/** Those of an import's records that the repo still holds, moved to the current name or not. */
export function recordsAt(stored: StoredPlay[], paths: Set<string>): StoredPlay[] {
  return stored.filter(
    (record) =>
      paths.has(pathText(record)) ||
      paths.has(pathText({ collection: ALPHA_COLLECTION, rkey: record.rkey })),
  )
}

/**
 * Moves each alpha record to the current name under its own key, both halves in one commit.
 * One that has been copied already is only removed. Needs a repo read with `keepAlpha`.
 */
export function planMigration(stored: StoredPlay[]): Plan & { blocked: StoredPlay[] } {
  const current = new Map(
    stored.filter((each) => each.collection === PLAY_COLLECTION).map((each) => [each.rkey, each]),
  )
  const { movable = [], blocked = [] } = Object.groupBy(
    stored.filter((record) => record.collection === ALPHA_COLLECTION),
    (record) => {
      const copy = current.get(record.rkey) ?? record
      return copy.track === record.track && Object.is(copy.start, record.start)
        ? 'movable'
        : 'blocked'
    },
  )
  const plan = planOf(movable, (record) => ({
    label: describeStored(record),
    create: current.has(record.rkey)
      ? undefined
      : { rkey: record.rkey, record: fromAlpha(record.value ?? {}) },
    remove: record,
  }))
  return { ...plan, blocked }
}
