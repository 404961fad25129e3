import { type Kysely, sql } from 'kysely'
import type { Tables } from '../db/tables.js'
import { CHANGED } from './store.js'

/**
 * Brings one more running PDS to `release`, once the one before is healthy. So a bad image stops at
 * its first PDS. Nothing begins while a replica of another release lives, or the two would take turns.
 */
export async function advanceRollout(db: Kysely<Tables>, release: string): Promise<void> {
  const seenAt = sql<Date>`now()`
  await db
    .insertInto('releases')
    .values({ release, seenAt })
    .onConflict((conflict) => conflict.column('release').doUpdateSet({ seenAt }))
    .execute()
  await db.deleteFrom('releases').where(sql<boolean>`seen_at < now() - interval '30s'`).execute()

  const outdated = db
    .selectFrom('pdsServices')
    .select('id')
    .where('desired', '=', 'running')
    .where('release', '<>', release)
  const underWay = outdated.whereRef('generation', '<>', 'appliedGeneration')
  const rivals = db.selectFrom('releases').select('release').where('release', '<>', release)
  await db
    .updateTable('pdsServices')
    .set(CHANGED)
    .where('id', '=', outdated.orderBy('createdAt').limit(1))
    .where(({ not, exists }) => not(exists(underWay)))
    .where(({ not, exists }) => not(exists(rivals)))
    .execute()
}
