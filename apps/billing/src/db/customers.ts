import type { Db } from './tables.js'

export async function stripeCustomerOf(db: Db, userId: string): Promise<string | undefined> {
  const row = await db
    .selectFrom('customers')
    .select('stripeCustomerId')
    .where('userId', '=', userId)
    .executeTakeFirst()
  return row?.stripeCustomerId
}

export async function rememberCustomer(
  trx: Db,
  userId: string,
  stripeCustomerId: string,
): Promise<void> {
  await trx
    .insertInto('customers')
    .values({ userId, stripeCustomerId })
    .onConflict((conflict) => conflict.column('userId').doUpdateSet({ stripeCustomerId }))
    .execute()
}

export async function userIdOf(db: Db, stripeCustomerId = ''): Promise<string | undefined> {
  const customer = db.selectFrom('customers').where('stripeCustomerId', '=', stripeCustomerId)
  return (await customer.select('userId').executeTakeFirst())?.userId
}
