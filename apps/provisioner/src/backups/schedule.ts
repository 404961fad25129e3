import { DAY_MS, HOUR_MS } from '@aloft/pacing'
import type { Settings } from '../config.js'
import type { Backup } from '../db/tables.js'

const WEEK_MS = 7 * DAY_MS
/** Of the backups made on demand or for an occasion. It bounds what one customer can make us store. */
const MAX_OTHERS = 20
/** Every continuous backup is kept this long. The number is for intervals shorter than the default. */
const EVERY_POINT_MS = 2 * DAY_MS
const MAX_POINTS = 1_200

type Retention = Pick<Settings, 'BACKUP_KEEP_DAYS' | 'BACKUP_KEEP_WEEKS' | 'BACKUP_KEEP_FINAL'>
type Dated = Pick<Backup, 'kind' | 'status' | 'createdAt'>

/** When it was last `hour` o'clock in UTC. */
export function lastNightfall(now: Date, hour: number): Date {
  const offset = hour * HOUR_MS
  return new Date(Math.floor((now.getTime() - offset) / DAY_MS) * DAY_MS + offset)
}

/** Which of one PDS's backups, given newest first, are to go. */
export function expiredAmong<B extends Dated>(
  backups: B[],
  isDeleted: boolean,
  keep: Retention,
  now: Date,
): B[] {
  const newest = backups.find(({ status }) => status === 'complete')
  const weeksKept = new Set<number>()
  let others = 0
  let points = 0
  let successor: B | undefined

  /** It is how the PDS stood until the next, so after an idle year it still counts from that one's time. */
  function endsRecentHour({ kind, createdAt }: B, next?: B): boolean {
    if (!next) return false
    const hourOf = (time: Date): number => Math.floor(time.getTime() / HOUR_MS)
    const isRecent = now.getTime() - next.createdAt.getTime() < keep.BACKUP_KEEP_DAYS * DAY_MS
    // A nightly backup follows the last nightly one even where nothing has changed.
    if (kind === 'nightly' && next.kind === 'nightly') return false
    return isRecent && hourOf(createdAt) !== hourOf(next.createdAt)
  }

  function isKept(backup: B): boolean {
    const { kind, status, createdAt } = backup
    const age = now.getTime() - createdAt.getTime()
    const isRecent = age < keep.BACKUP_KEEP_DAYS * DAY_MS
    const isInWeeks = age < keep.BACKUP_KEEP_WEEKS * WEEK_MS
    if (status === 'failed') return isRecent
    if (status !== 'complete') return status !== 'expired'
    // However long backups have been failing, a PDS that exists is never left without one.
    const isNeeded = backup === newest ? !isDeleted : endsRecentHour(backup, successor)
    successor = backup
    if (kind === 'continuous' || kind === 'move')
      return (++points <= MAX_POINTS && isRecent && age < EVERY_POINT_MS) || isNeeded
    if (kind === 'final') return isNeeded || age < keep.BACKUP_KEEP_FINAL
    if (kind !== 'nightly') return (++others <= MAX_OTHERS && isInWeeks) || isNeeded
    const week = Math.floor(createdAt.getTime() / WEEK_MS)
    const isLastOfWeek = !weeksKept.has(week)
    weeksKept.add(week)
    return isNeeded || isRecent || (isLastOfWeek && isInWeeks)
  }
  return backups.filter((backup) => !isKept(backup))
}
