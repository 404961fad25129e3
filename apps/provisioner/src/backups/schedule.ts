import type { Settings } from '../config.js'
import type { Backup } from '../db/tables.js'

export const HOUR_MS = 3600_000
export const DAY_MS = 24 * HOUR_MS
const WEEK_MS = 7 * DAY_MS
/** Of the backups that are not nightly. It bounds what one customer can make us store. */
const MAX_OTHERS = 20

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

  function isKept(backup: B): boolean {
    const { kind, status, createdAt } = backup
    const age = now.getTime() - createdAt.getTime()
    const isRecent = age < keep.BACKUP_KEEP_DAYS * DAY_MS
    const isInWeeks = age < keep.BACKUP_KEEP_WEEKS * WEEK_MS
    if (status === 'failed') return isRecent
    if (status !== 'complete') return status !== 'expired'
    // However long backups have been failing, a PDS that exists is never left without one.
    const isNeeded = backup === newest && !isDeleted
    if (kind === 'final') return isNeeded || age < keep.BACKUP_KEEP_FINAL
    if (kind !== 'nightly') return (++others <= MAX_OTHERS && isInWeeks) || isNeeded
    const week = Math.floor(createdAt.getTime() / WEEK_MS)
    const isLastOfWeek = !weeksKept.has(week)
    weeksKept.add(week)
    return isNeeded || isRecent || (isLastOfWeek && isInWeeks)
  }
  return backups.filter((backup) => !isKept(backup))
}
