import { type Kysely, sql } from 'kysely'
import type { Settings } from '../config.js'
import type { Tables } from '../db/tables.js'
import type { Backups } from './backups.js'
import { expiredAmong, HOUR_MS, lastNightfall } from './schedule.js'

/** Asks for tonight's backups. One that fails is asked for again each hour, once by all replicas. */
export async function askNightly(db: Kysely<Tables>, hour: number, now: Date): Promise<void> {
  const nightfall = lastNightfall(now, hour)
  await sql`
    insert into backups (service_id, kind, occasion)
    select id, 'nightly', ${String(Math.floor(now.getTime() / HOUR_MS))} from pds_services
    where status = 'running' and created_at < ${nightfall} and not exists (
      select from backups
      where service_id = pds_services.id and kind = 'nightly' and status <> 'failed'
        and created_at >= ${nightfall}
    )
    on conflict do nothing`.execute(db)
}

export async function prune(
  db: Kysely<Tables>,
  backups: Backups,
  settings: Settings,
  now: Date,
): Promise<void> {
  const rows = await db
    .selectFrom('backups')
    .innerJoin('pdsServices', 'pdsServices.id', 'serviceId')
    .selectAll('backups')
    .select('desired')
    .orderBy('backups.createdAt', 'desc')
    .execute()
  for (const own of Map.groupBy(rows, ({ serviceId }) => serviceId).values()) {
    for (const backup of expiredAmong(own, own[0]?.desired === 'deleted', settings, now))
      await backups.remove(backup)
  }
}
