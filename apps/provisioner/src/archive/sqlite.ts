import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { DatabaseSync } from 'node:sqlite'

/** Opens one of a PDS's databases. SQLite itself would make an empty one if it were missing. */
export function openSqlite(path: string): DatabaseSync {
  if (!existsSync(path)) throw new Error(`${basename(path)} is missing`)
  return new DatabaseSync(path, { timeout: 5_000 })
}

export function selectAll<Row>(path: string, query: string): Row[] {
  using db = openSqlite(path)
  return db.prepare(query).all() as Row[]
}
