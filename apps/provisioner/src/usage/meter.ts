import type { usage, usageHistory } from '@aloft/api/provisioner'
import { type Kysely, type Selectable, sql } from 'kysely'
import type { z } from 'zod'
import type { Pds, Tables } from '../db/tables.js'
import type { Fleet } from '../fleet/fleet.js'
import type { PdsClient } from '../pds/client.js'

const HOURLY_UP_TO_DAYS = 7
const KEEP_DAYS = 400

export type Reading = Selectable<Tables['usage']>

export type Usage = z.output<typeof usage>

export type History = z.output<typeof usageHistory>

/** Measures each PDS and keeps the figures. All but the disk comes over XRPC, whatever the driver. */
export class Meter {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly fleet: Fleet,
  ) {}

  /** The stored counts, with the disk as it is now. */
  async current(pds: Pds): Promise<Usage> {
    const reading = await this.db
      .selectFrom('usage')
      .select(['diskBytes', 'accounts', 'blobs', 'events', 'measuredAt'])
      .where('serviceId', '=', pds.id)
      .executeTakeFirst()
    const usage = reading ?? { diskBytes: null, accounts: 0, blobs: 0, events: 0, measuredAt: null }
    return { ...usage, diskBytes: (await this.#diskBytes(pds)) ?? usage.diskBytes }
  }

  /** What the plan limits, which is cheap to measure. */
  async measure(pds: Pds, client: PdsClient): Promise<Reading> {
    const figures = {
      diskBytes: await this.#diskBytes(pds),
      accounts: await client.countAccounts(),
      measuredAt: new Date(),
    }
    const reading = await this.db
      .insertInto('usage')
      .values({ serviceId: pds.id, ...figures })
      .onConflict((conflict) => conflict.column('serviceId').doUpdateSet(figures))
      .returningAll()
      .executeTakeFirstOrThrow()
    await this.#remember(reading)
    return reading
  }

  /** Adds the events since `last`. Blobs change only with an event, so only then are they counted. */
  async countActivity(last: Reading, client: PdsClient): Promise<void> {
    const { count, lastSeq, isFuture } = await client.backlogAfter(last.eventCursor)
    let { blobs } = last
    if (count > 0) {
      blobs = 0
      for await (const { did } of client.repos()) blobs += await client.countBlobs(did)
    }
    const reading = await this.db
      .updateTable('usage')
      .set({
        blobs,
        events: last.events + count,
        eventCursor: isFuture ? 0 : lastSeq,
        activityCountedAt: new Date(),
      })
      .where('serviceId', '=', last.serviceId)
      // Another replica may have counted the same events meanwhile.
      .where('eventCursor', '=', last.eventCursor)
      .returningAll()
      .executeTakeFirst()
    if (reading) await this.#remember(reading)
  }

  async history(serviceId: string, days: number): Promise<History> {
    const step = days <= HOURLY_UP_TO_DAYS ? 'hour' : 'day'
    const { rows } = await sql<History['history'][number]>`
      with points as (
        select distinct on (at) date_trunc(${step}, hour, 'UTC') as at, disk_bytes, accounts, blobs, events
        from usage_history where service_id = ${serviceId}
        order by at, hour desc
      ), changes as (
        select at, disk_bytes, accounts, blobs, events - lag(events, 1, 0::bigint) over (order by at) as events
        from points
      )
      select * from changes where at > now() - make_interval(days => ${days}) order by at`.execute(
      this.db,
    )
    return { step, history: rows }
  }

  async forgetOld(): Promise<void> {
    await this.db
      .deleteFrom('usageHistory')
      .where('hour', '<', sql<Date>`now() - make_interval(days => ${KEEP_DAYS})`)
      .execute()
  }

  /** A disk that cannot be measured just now keeps its last figure. */
  async #diskBytes(pds: Pds): Promise<number | undefined> {
    // The driver would remember the size of a folder that is still empty.
    if (pds.status === 'provisioning') return 0
    return this.fleet.diskBytes(pds).catch(() => undefined)
  }

  async #remember({ serviceId, diskBytes, accounts, blobs, events }: Reading): Promise<void> {
    const figures = { diskBytes, accounts, blobs, events }
    await this.db
      .insertInto('usageHistory')
      .values({ serviceId, hour: sql`date_trunc('hour', now(), 'UTC')`, ...figures })
      .onConflict((conflict) => conflict.columns(['serviceId', 'hour']).doUpdateSet(figures))
      .execute()
  }
}
