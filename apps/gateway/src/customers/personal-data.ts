import type { PersonalData } from '@aloft/api'
import type { AccountsDb } from '../db/tables.js'

/** What the gateway holds on a customer, without the secrets that sign them in. */
export async function gatewayDataOf(db: AccountsDb, userId: string): Promise<PersonalData> {
  return {
    profile: await db.selectFrom('user').selectAll().where('id', '=', userId).execute(),
    sessions: await db
      .selectFrom('session')
      .select(['ipAddress', 'userAgent', 'createdAt', 'expiresAt'])
      .where('userId', '=', userId)
      .execute(),
    passkeys: await db
      .selectFrom('passkey')
      .select(['name', 'createdAt'])
      .where('userId', '=', userId)
      .execute(),
    handles: await db
      .selectFrom('linked_accounts')
      .select(['did', 'handle', 'pds'])
      .where('customer_id', '=', userId)
      .execute(),
    appChoices: await db
      .selectFrom('service_choices')
      .select('service_id as app')
      .where('customer_id', '=', userId)
      .execute(),
    addressChanges: await db
      .selectFrom('addressChange')
      .select(['oldEmail', 'newEmail', 'createdAt'])
      .where('userId', '=', userId)
      .execute(),
    operatorRoles: await db
      .selectFrom('operator')
      .select('grantedAt')
      .where('userId', '=', userId)
      .execute(),
  }
}
