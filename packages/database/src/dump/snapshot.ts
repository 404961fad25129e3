import { createHash } from 'node:crypto'
import pg from 'pg'
import { to as copyTo } from 'pg-copy-streams'

/** Tables are found in the catalogue, so a new one is dumped unasked. Names are `schema.table`. */
export interface DumpRules {
  schemas: string[]
  /** A column that refers to one of these is left out too, or its whole table if it cannot be null. */
  leftOut: string[]
  /** SQL conditions, for tables of which only some rows are dumped. */
  onlyRows: Record<string, string>
  /** Whether a column is dumped without counting toward the fingerprint. */
  isVolatile(table: string, column: string): boolean
}

export interface DumpedTable {
  name: string
  columns: string[]
  rows: number
}

export interface DumpedSchema {
  name: string
  /** Those that had been applied, and so the shape of the tables. */
  migrations: string[]
  tables: DumpedTable[]
  sequences: Record<string, string>
}

export interface Snapshot {
  schemas: DumpedSchema[]
  /** The same for any two snapshots that differ only in volatile columns. */
  fingerprint: string
  /** Every table's rows in turn, one a line, in the text format of `COPY`. */
  rows(): AsyncGenerator<Buffer>
}

interface Column {
  name: string
  isRequired: boolean
  refersTo: string[]
}

interface Table {
  schema: string
  name: string
  columns: Column[]
}

const LEDGER = 'kysely_migration'
/** Under Postgres's `deadlock_timeout`, so that a dump yields to a migration and not the reverse. */
const LOCK_TIMEOUT = '500ms'

const CATALOGUE = `
  select n.nspname as schema, t.relname as name, (
    select json_agg(json_build_object('name', attname, 'isRequired', attnotnull, 'refersTo', array(
      select rn.nspname || '.' || r.relname from pg_constraint k
      join pg_class r on r.oid = k.confrelid join pg_namespace rn on rn.oid = r.relnamespace
      where k.conrelid = t.oid and attnum = any(k.conkey)
    )) order by attnum)
    from pg_attribute where attrelid = t.oid and attnum > 0 and not attisdropped and attgenerated = ''
  ) as columns
  from pg_class t join pg_namespace n on n.oid = t.relnamespace
  where n.nspname = any($1) and t.relkind in ('r', 'p') and not t.relispartition
  order by 1, 2`

export function quoted(...path: string[]): string {
  return path.map(pg.escapeIdentifier).join('.')
}

export function columnList(columns: string[]): string {
  return columns.map(pg.escapeIdentifier).join(', ')
}

/** Begins a read-only transaction on `client`, which the caller ends once it has read the rows. */
export async function takeSnapshot(client: pg.ClientBase, rules: DumpRules): Promise<Snapshot> {
  const catalogue = async (): Promise<Table[]> =>
    (await client.query<Table>(CATALOGUE, [rules.schemas])).rows
  // The locks come before the snapshot, to which a table that was rewritten later would seem empty.
  const locks = (await catalogue()).map(
    ({ schema, name }) => `lock table ${quoted(schema, name)} in access share mode;`,
  )
  await client.query(`
    begin isolation level repeatable read read only;
    set local datestyle = iso; set local lock_timeout = '${LOCK_TIMEOUT}'; ${locks.join('')}`)

  const found = await catalogue()
  const tables = withoutLeftOut(found, rules.leftOut)
  const hash = createHash('sha256')
  const schemas: DumpedSchema[] = []
  const copies: string[] = []
  for (const { schema } of found.filter(({ name }) => name === LEDGER)) {
    const dumped = await describeSchema(client, schema)
    hash.update(JSON.stringify([schema, dumped.migrations]))
    for (const table of tables.filter((one) => one.schema === schema)) {
      const { name } = table
      const path = `${schema}.${name}`
      const columns = table.columns.map((column) => column.name)
      const watched = columns.filter((column) => !rules.isVolatile(path, column))
      const source = `from ${quoted(schema, name)} where ${rules.onlyRows[path] ?? true}`
      const digest = `sum(hashtextextended(row(${columnList(watched)})::text, 0))`
      const [totals] = (await client.query(`select count(*), ${digest} ${source}`)).rows
      if (watched.length > 0) hash.update(`${path} ${totals.sum}\n`)
      dumped.tables.push({ name, columns, rows: Number(totals.count) })
      if (totals.count > 0) copies.push(`copy (select ${columnList(columns)} ${source}) to stdout`)
    }
    schemas.push(dumped)
  }
  return {
    schemas,
    fingerprint: hash.digest('hex'),
    async *rows() {
      for (const copy of copies) yield* client.query(copyTo(copy))
    },
  }
}

async function describeSchema(client: pg.ClientBase, name: string): Promise<DumpedSchema> {
  const { rows } = await client.query(
    `select array(select name::text from ${quoted(name, LEDGER)} order by 1) as migrations, (
      select coalesce(json_object_agg(sequencename, last_value::text), '{}') from pg_sequences
      where schemaname = $1 and last_value is not null
    ) as sequences`,
    [name],
  )
  return { name, tables: [], ...rows[0] }
}

function withoutLeftOut(tables: Table[], leftOut: string[]): Table[] {
  const gone = new Set(leftOut)
  const dangles = ({ refersTo }: Column): boolean => refersTo.some((table) => gone.has(table))
  // A set's iteration takes in what is added meanwhile, so this runs until nothing more goes.
  for (const _ of gone)
    for (const { schema, name, columns } of tables)
      if (columns.some((column) => column.isRequired && dangles(column)))
        gone.add(`${schema}.${name}`)
  return tables
    .filter(({ schema, name }) => !gone.has(`${schema}.${name}`) && !name.startsWith(LEDGER))
    .map((table) => ({ ...table, columns: table.columns.filter((column) => !dangles(column)) }))
}
