import { existsSync } from 'node:fs'
import { mkdir, rm } from 'node:fs/promises'
import { basename, dirname } from 'node:path'
import {
  backup,
  DatabaseSync,
  type SQLInputValue,
  type StatementResultingChanges,
  type StatementSync,
} from 'node:sqlite'

const ALL_PAGES = 2 ** 31 - 1

/** Opens one of a PDS's databases. SQLite itself would make an empty one if it were missing. */
export function openSqlite(path: string): DatabaseSync {
  if (!existsSync(path)) throw new Error(`${basename(path)} is missing`)
  return new DatabaseSync(path, { timeout: 5_000 })
}

export function selectAll<Row>(path: string, query: string, ...values: SQLInputValue[]): Row[] {
  using db = openSqlite(path)
  return db.prepare(query).all(...values) as Row[]
}

/** Copies a database page for page, in one read transaction, which in WAL mode holds up no writer. */
export async function copyDatabase(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true, mode: 0o700 })
  await rm(to, { force: true })
  using db = openSqlite(from)
  // In one step, because a write between two steps would start the copy over.
  await backup(db, to, { rate: ALL_PAGES })
}

/** A database of our own, for what would be too much to hold in memory. */
export class Scratchpad implements Disposable {
  readonly #db: DatabaseSync
  readonly #statements = new Map<string, StatementSync>()

  constructor(file: string, schema: string) {
    this.#db = new DatabaseSync(file)
    try {
      this.#db.exec(`pragma locking_mode = exclusive; pragma journal_mode = wal;
        pragma synchronous = normal; ${schema}`)
    } catch (error) {
      this.#db.close()
      throw error
    }
  }

  [Symbol.dispose](): void {
    this.#db[Symbol.dispose]()
  }

  run(query: string, ...values: SQLInputValue[]): StatementResultingChanges {
    return this.#prepare(query).run(...values)
  }

  get<Row>(query: string, ...values: SQLInputValue[]): Row | undefined {
    return this.#prepare(query).get(...values) as Row | undefined
  }

  all<Row>(query: string, ...values: SQLInputValue[]): Row[] {
    return this.#prepare(query).all(...values) as Row[]
  }

  iterate<Row>(query: string, ...values: SQLInputValue[]): Iterable<Row> {
    return this.#prepare(query).iterate(...values) as Iterable<Row>
  }

  transaction(work: () => void): void {
    this.run('savepoint work')
    try {
      work()
    } catch (error) {
      if (this.#db.isTransaction) this.run('rollback')
      throw error
    }
    this.run('release work')
  }

  #prepare(query: string): StatementSync {
    const statement = this.#statements.get(query) ?? this.#db.prepare(query)
    this.#statements.set(query, statement)
    return statement
  }
}
