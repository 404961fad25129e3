import { Readings } from '@aloft/service'
import { type Expression, type Kysely, sql } from 'kysely'
import type { Registry } from 'prom-client'
import type { Tables } from '../db/tables.js'
import { HOUR_MS } from './schedule.js'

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

  const countBehind = (ms: number): Promise<number> =>
    countWhere(sql`
      (status = 'running' or status = 'suspended' and is_failing) and greatest(created_at, covered_at, (
        select max(created_at) from backups where service_id = pds_services.id and status = 'complete'
      )) < ${new Date(Date.now() - ms)}`)

  readings.gauge(
    'backups_missed',
    'PDSes that may have changes of over 26 hours in no backup',
    () => (hasBackups ? countBehind(26 * HOUR_MS) : 0),
  )
  readings.gauge(
    'backups_behind',
    'PDSes that may have changes of over two intervals in no backup',
    () => (intervalMs ? countBehind(2 * intervalMs) : 0),
  )
  readings.gauge('backup_checks_failing', 'PDSes whose newest backup failed its last check', () =>
    countWhere(sql`check_error is not null and desired <> 'deleted'`),
  )
  readings.gauge('backup_pruning_failing', 'PDSes whose old backups could not be removed', () =>
    countWhere(sql`prune_error is not null`),
  )
}
