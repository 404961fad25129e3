import pg from 'pg'

// An empty schema marks a database that `aloft recover` is filling, and is renamed once it is full.
// The first service to start removes it. Until then, the data can be thrown away and loaded again.
const UNFINISHED = 'aloft_recovering'
const FINISHED = 'aloft_recovered'

/** Empties what an earlier recovery left in `schemas`, and throws if anything else is there. */
export async function beginRecovery(pool: pg.Pool, schemas: string[]): Promise<void> {
  if (!(await markOf(pool))) {
    const { rows } = await pool.query(
      'select distinct schemaname from pg_tables where schemaname = any($1) order by 1',
      [schemas],
    )
    if (rows.length > 0)
      throw new Error(
        `The database is not empty: it has tables in ${rows.map((row) => row.schemaname).join(', ')}. Nothing was changed. Recover into a new database.`,
      )
  }
  const dropped = [...schemas, UNFINISHED, FINISHED].map(pg.escapeIdentifier).join(', ')
  await pool.query(`drop schema if exists ${dropped} cascade; create schema ${UNFINISHED}`)
}

export async function finishRecovery(pool: pg.Pool): Promise<void> {
  await pool.query(`alter schema ${UNFINISHED} rename to ${FINISHED}`)
}

/** For a service that is starting. It must not act on half of the data. */
export async function acceptRecovery(pool: pg.Pool): Promise<void> {
  const mark = await markOf(pool)
  if (mark === UNFINISHED)
    throw new Error('The recovery of this database is unfinished. Run "aloft recover" again.')
  if (mark) await pool.query(`drop schema if exists ${FINISHED}`)
}

async function markOf(pool: pg.Pool): Promise<string | undefined> {
  const marks = 'select nspname from pg_namespace where nspname = any($1)'
  return (await pool.query(marks, [[UNFINISHED, FINISHED]])).rows[0]?.nspname
}
