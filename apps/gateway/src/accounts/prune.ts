import type { AccountsDb } from '../db/tables.js'
import { UNDO_DAYS } from './addresses.js'
import { CLAIM_LIFETIME_SECONDS } from './claims.js'

/** Deletes what has expired. Most of it holds an IP address or an email address. */
export async function pruneAccounts(db: AccountsDb): Promise<void> {
  const ago = (seconds: number): Date => new Date(Date.now() - seconds * 1000)
  for (const table of ['session', 'verification', 'guess'] as const)
    await db.deleteFrom(table).where('expiresAt', '<', new Date()).execute()
  await db.deleteFrom('oauth_secrets').where('expires_at', '<', new Date()).execute()
  await db.deleteFrom('claim').where('createdAt', '<', ago(CLAIM_LIFETIME_SECONDS)).execute()
  await db
    .deleteFrom('addressChange')
    .where('createdAt', '<', ago(UNDO_DAYS * 86_400))
    .where('billingIsDue', '=', false)
    .execute()
}
