// What `aloft recover` needs of the gateway.
import type { Database } from '@aloft/database'

export { migrations } from './db/migrations.js'

/**
 * Gives a customer who signed up after the dump their id back, so that their order is theirs. They
 * have no password until they reset it. Returns false if the id or the address is there already.
 */
export async function restoreCustomer(
  { pool }: Database<unknown>,
  { userId, email }: { userId: string; email: string },
): Promise<boolean> {
  const { rowCount } = await pool.query(
    `insert into "user" (id, name, email, "emailVerified") values ($1, '', $2, false)
     on conflict do nothing`,
    [userId, email],
  )
  return rowCount === 1
}
