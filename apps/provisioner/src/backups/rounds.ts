import { HOUR_MS } from '@aloft/pacing'
import type { Queues } from '@aloft/queue'
import { type Kysely, sql } from 'kysely'
import type { Settings } from '../config.js'
import type { Tables } from '../db/tables.js'
import type { Driver } from '../drivers/driver.js'
import { backUpChanges } from './queue.js'
import { lastNightfall } from './schedule.js'
import { updateState } from './states.js'

/** How soon a PDS's change is in the store, in milliseconds. Undefined if only nightly backups are made. */
export function intervalOf(settings: Settings): number | undefined {
  const { BACKUP_INTERVAL, KUBE_BACKUP_INTERVAL, PDS_DRIVER } = settings
  if (BACKUP_INTERVAL === 'off' || PDS_DRIVER === 'remote') return undefined
  return Math.max(BACKUP_INTERVAL, PDS_DRIVER === 'kubernetes' ? KUBE_BACKUP_INTERVAL : 0)
}

/**
 * Asks for a backup of each PDS that has changed. A PDS is looked at twice in an interval, once by
 * all replicas, which leaves half of it for the upload. A suspended one is retried if its last failed.
 */
export async function askContinuous(
  db: Kysely<Tables>,
  queues: Queues,
  driver: Driver,
  intervalMs: number,
): Promise<void> {
  const now = new Date()
  const cutoff = new Date(now.getTime() - intervalMs / 2)
  const { rows: due } = await sql<{ id: string; mark: string | null; isFailing: boolean }>`
    insert into backup_states as state (service_id, looked_at)
    select id, ${now} from pds_services left join backup_states on service_id = id
    where (status in ('running', 'deploy_failed') or status = 'suspended' and is_failing)
      and url is not null and desired <> 'deleted'
      and coalesce(looked_at, created_at) <= ${cutoff}
      and not exists (
        select from backups where service_id = pds_services.id and status in ('pending', 'running')
      )
    order by id
    on conflict (service_id) do update set looked_at = ${now}
    where state.looked_at is null or state.looked_at <= ${cutoff}
    returning service_id as id, mark, is_failing`.execute(db)

  for (const { id, mark, isFailing } of due) {
    // A driver that cannot see the files leaves this comparison to the task.
    const isIdle = !isFailing && mark === (await driver.changeMark?.({ id }).catch(() => undefined))
    if (isIdle) await updateState(db, id, { coveredAt: now })
    else {
      await db.insertInto('backups').values({ serviceId: id, kind: 'continuous' }).execute()
      // If the queue is down, the sweep finds the row.
      await queues
        .send(backUpChanges, { id }, { key: id, rerunIfActive: true })
        .catch(() => undefined)
    }
  }
}

/**
 * Asks for tonight's backups. One that fails is asked for again each hour, once by all replicas.
 * Beside continuous backups, a PDS that has not changed since its last nightly one needs none.
 */
export async function askNightly(db: Kysely<Tables>, settings: Settings, now: Date): Promise<void> {
  const nightfall = lastNightfall(now, settings.BACKUP_HOUR)
  await sql`
    insert into backups (service_id, kind, occasion)
    select id, 'nightly', ${String(Math.floor(now.getTime() / HOUR_MS))} from pds_services
    where status = 'running' and created_at < ${nightfall} and not exists (
      select from backups
      where service_id = pds_services.id and kind = 'nightly' and status <> 'failed'
        and created_at >= ${nightfall}
    ) and (${intervalOf(settings) === undefined} or 'nightly' is distinct from (
      select kind from backups where service_id = pds_services.id and status = 'complete'
      order by created_at desc limit 1
    ))
    on conflict do nothing`.execute(db)
}
