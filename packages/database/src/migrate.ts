import { type Kysely, sql } from 'kysely'
import { Migrator } from 'kysely/migration'

/** SQL by name, applied in order of name. A released migration is never edited. */
export type Migrations = Record<string, string>

/** Safe when several replicas start at once: one migrates while the others wait. */
export async function migrate<Tables>(
  db: Kysely<Tables>,
  schema: string,
  migrations: Migrations,
): Promise<void> {
  const steps = Object.entries(migrations).map(([name, statements]) => [
    name,
    { up: (trx: Kysely<unknown>) => sql.raw(statements).execute(trx) },
  ])
  // Kysely's own lock comes after it has made the schema and its ledger, and those steps race too.
  const lock = sql`hashtextextended(${`migrate ${schema}`}, 0)`
  await db
    .withoutPlugins()
    .connection()
    .execute(async (connection) => {
      await sql`select pg_advisory_lock(${lock})`.execute(connection)
      try {
        const { error } = await new Migrator({
          db: connection,
          migrationTableSchema: schema,
          provider: { getMigrations: async () => Object.fromEntries(steps) },
        }).migrateToLatest()
        if (error) throw new Error(`Could not migrate the ${schema} schema`, { cause: error })
      } finally {
        await sql`select pg_advisory_unlock(${lock})`.execute(connection)
      }
    })
}
