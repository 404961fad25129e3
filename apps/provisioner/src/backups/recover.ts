import { type Kysely, sql } from 'kysely'
import { z } from 'zod'
import type { Repositories } from '../archive/repositories.js'
import type { Backup, Tables } from '../db/tables.js'
import { askRestore } from './restore-request.js'

const ROWS_AT_ONCE = 1_000

/**
 * Makes the rows of a PDS's backups agree with the store, which may know of newer ones than the
 * database, and returns the newest that can be restored.
 */
export async function recordBackups(
  db: Kysely<Tables>,
  repositories: Repositories,
  serviceId: string,
): Promise<Backup | undefined> {
  const lookedAt = new Date()
  const found = (await repositories.find(serviceId)).filter(
    ({ id }) => z.guid().safeParse(id).success,
  )
  const { desired } = await db
    .selectFrom('pdsServices')
    .select('desired')
    .where('id', '=', serviceId)
    .executeTakeFirstOrThrow()
  const rows = found.map(({ id, kind, takenAt, bytes, error }, index) => ({
    id,
    serviceId,
    kind:
      kind ?? (desired === 'deleted' && index === 0 ? ('final' as const) : ('nightly' as const)),
    status: error ? ('failed' as const) : ('complete' as const),
    bytes,
    diskBytes: bytes,
    error,
    createdAt: takenAt,
    completedAt: takenAt,
  }))
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE)
    await db
      .insertInto('backups')
      .values(rows.slice(start, start + ROWS_AT_ONCE))
      .onConflict((conflict) => conflict.doNothing())
      .execute()

  const complete = db
    .selectFrom('backups')
    .where('serviceId', '=', serviceId)
    .where('status', '=', 'complete')
  const usable = found.filter(({ error }) => !error).map(({ id }) => id)
  await db
    .updateTable('backups')
    .set({ status: 'failed', error: 'The backup is missing from its store, or is damaged' })
    .where('id', 'in', complete.select('id'))
    .where('completedAt', '<', lookedAt)
    .where(sql<boolean>`id <> all(${usable})`)
    .execute()
  return complete.selectAll().orderBy('createdAt', 'desc').limit(1).executeTakeFirst()
}

/**
 * For a PDS whose disk is lost: records its backups, and has the newest restored when the provisioner
 * next runs, however many tries that takes. Returns the time of its data, or undefined if there is
 * no backup. A deleted PDS stays deleted. It is safe to call again.
 */
export async function recoverPds(
  db: Kysely<Tables>,
  repositories: Repositories,
  serviceId: string,
): Promise<Date | undefined> {
  const newest = await recordBackups(db, repositories, serviceId)
  if (newest) await askRestore(db, newest, { actor: 'system' })
  return newest?.createdAt
}
