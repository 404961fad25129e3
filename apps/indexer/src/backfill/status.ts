import type { Result } from '@aloft/api'
import type { indexer } from '@aloft/api/indexer'
import { sql } from 'kysely'
import type { Db } from '../db/schema.js'

export { backfillStatus } from '@aloft/api/indexer'
export type BackfillStatus = Result<typeof indexer.backfill>
export type RunStatus = NonNullable<BackfillStatus['run']>

/** The progress from every source, and a summary of the latest run, as of one moment. */
export async function readStatus(db: Db): Promise<BackfillStatus> {
  const [rows, run] = await db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute(
      async (trx) =>
        [
          await trx
            .selectFrom('backfillProgress')
            .selectAll()
            .orderBy('source')
            .orderBy('collection')
            .execute(),
          await latestRun(trx),
        ] as const,
    )
  const collections = rows.map((row) => ({
    collection: row.collection,
    source: row.source,
    imported: row.importedCount,
    completed: row.completedAt !== null,
    in_progress: row.pending,
    cursor: row.cursor ?? undefined,
    error: row.error ?? undefined,
  }))
  const pending = rows.filter((row) => row.pending).length
  return {
    running: pending > 0,
    total: rows.length,
    completed: collections.filter(({ completed }) => completed).length,
    in_progress: pending,
    total_imported: rows.reduce((sum, row) => sum + row.importedCount, 0),
    collections,
    run,
  }
}

export async function latestRun(db: Db): Promise<RunStatus | undefined> {
  const run = await db
    .selectFrom('backfillRuns')
    .selectAll()
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst()
  if (!run) return undefined
  const { imported, endedAt, ...counts } = await db
    .selectFrom('backfillProgress')
    .where('run', '=', run.id)
    .select([
      sql<number>`count(*)`.as('total'),
      sql<number>`count(completed_at)`.as('completed'),
      sql<number>`count(error) filter (where not pending)`.as('failed'),
      sql<number>`coalesce(sum(imported_count), 0)::bigint`.as('imported'),
      sql<Date | null>`case when bool_or(pending) then now() else max(updated_at) end`.as(
        'endedAt',
      ),
    ])
    .executeTakeFirstOrThrow()
  const seconds = Math.max(0, Number(endedAt) - Number(run.startedAt)) / 1000
  return {
    source: run.source,
    started_at: run.startedAt.toISOString(),
    stopped: run.stopped,
    warning: run.warning ?? undefined,
    ...counts,
    imported,
    seconds,
    per_second: seconds > 0 ? Math.round((imported - run.importedBefore) / seconds) : 0,
  }
}
