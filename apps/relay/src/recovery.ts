// What `aloft recover` needs of the relay. Its log is lost, and its accounts but for the takedowns.
import type { Database } from '@aloft/database'
import { sql } from 'kysely'
import type { Tables } from './db/schema.js'

export { migrations } from './db/schema.js'

/** No relay numbers events this fast, so the clock gives a `seq` above any that was sent. */
const EVENTS_PER_MS = 100
/** Above the dump's own `seq`, for a relay whose numbering was ahead of the clock. */
const SEQ_MARGIN = 1e12

/**
 * Lets the relay start with an empty log, and returns the `seq` of its next event. `emptiedHosts`
 * are PDSes that were lost too, and will number their events from 1 again.
 */
export async function startWithoutLog(
  { db }: Database<Tables>,
  emptiedHosts: string[],
): Promise<number> {
  await sql`
    update hosts set (account_count, throttled_count) = (
      select count(*), 0 from accounts where host_id = hosts.id and status <> 'deleted'
    )`.execute(db)
  await sql`
    update hosts set cursor = 0, finished_ahead = '[]' where hostname = any(${emptiedHosts})
  `.execute(db)
  const { seq } = await db
    .updateTable('checkpoint')
    .set({
      position: 0,
      writer: null,
      seq: sql`greatest(seq + ${SEQ_MARGIN}, ${Date.now() * EVENTS_PER_MS})`,
    })
    .returning('seq')
    .executeTakeFirstOrThrow()
  return seq + 1
}
