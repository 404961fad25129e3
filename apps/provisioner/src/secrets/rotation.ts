import { type Kysely, sql } from 'kysely'
import type { Tables } from '../db/tables.js'
import type { Vault } from './vault.js'

/** The tables with `sealed_` columns, and what each row's secrets are bound to besides its id. */
export const SEALED_TABLES = { pds_services: '', moves: 'move ' }

/** Encrypts with the current key whatever an earlier one did. Returns how many values that changed. */
export async function reencryptSecrets(db: Kysely<Tables>, vault: Vault): Promise<number> {
  let changed = 0
  for (const [name, prefix] of Object.entries(SEALED_TABLES)) {
    const table = sql.table(name)
    const { rows } = await sql<{ id: string; key: string; value: string }>`
      select id, key, value from ${table} as stored, jsonb_each_text(to_jsonb(stored))
      where starts_with(key, 'sealed_') and value is not null`.execute(db)
    for (const { id, key, value } of rows) {
      const renewed = vault.reencrypt(prefix + id, value)
      if (!renewed) continue
      const column = sql.ref(key)
      // A value that has been replaced meanwhile is left alone.
      await sql`
        update ${table} set ${column} = ${renewed} where id = ${id} and ${column} = ${value}
      `.execute(db)
      changed++
    }
  }
  return changed
}
