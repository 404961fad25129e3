import { HOUR_MS } from '@aloft/pacing'
import { Readings } from '@aloft/service'
import { type Expression, type Kysely, sql } from 'kysely'
import type { Registry } from 'prom-client'
import type { Tables } from '../db/tables.js'
import { isBehind } from '../fleet/listing.js'

const MISSED_MS = 26 * HOUR_MS

/** How old a PDS's newest changes may get before their backup is overdue. */
export function overdueAfter(intervalMs: number | undefined): number {
  return intervalMs ? 2 * intervalMs : MISSED_MS
}

/** `intervalMs` is undefined where backups are not continuous. */
export function addBackupGauges(
  registry: Registry,
  db: Kysely<Tables>,
  hasBackups: boolean,
  intervalMs: number | undefined,
): void {
  const readings = new Readings(registry, 'aloft_provisioner')

  async function countWhere(condition: Expression<boolean>): Promise<number> {
    const { count } = await db
      .selectFrom('pdsServices')
      .leftJoin('backupStates', 'serviceId', 'id')
      .select(db.fn.countAll<number>().as('count'))
      .where(condition)
      .executeTakeFirstOrThrow()
    return count
  }

  const countBehind = (ms: number): Promise<number> => countWhere(isBehind(ms))

  readings.gauge(
    'backups_missed',
    'PDSes that may have changes of over 26 hours in no backup',
    () => (hasBackups ? countBehind(MISSED_MS) : 0),
  )
  readings.gauge(
    'backups_behind',
    'PDSes that may have changes of over two intervals in no backup',
    () => (intervalMs ? countBehind(overdueAfter(intervalMs)) : 0),
  )
  readings.gauge('backup_checks_failing', 'PDSes whose newest backup failed its last check', () =>
    countWhere(sql`check_error is not null and desired <> 'deleted'`),
  )
  readings.gauge('backup_pruning_failing', 'PDSes whose old backups could not be removed', () =>
    countWhere(sql`prune_error is not null`),
  )
}
