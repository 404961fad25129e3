import type { operator } from '@aloft/api/gateway'
import { HttpError } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { z } from 'zod'
import type { OperatorTables } from '../db/tables.js'

/** The customers who may use the console. */
export class Operators {
  readonly #db: Kysely<OperatorTables>

  constructor(db: Kysely<unknown>) {
    this.#db = db.withoutPlugins() as Kysely<OperatorTables>
  }

  async includes(userId: string): Promise<boolean> {
    const row = await this.#db
      .selectFrom('operator')
      .select('userId')
      .where('userId', '=', userId)
      .executeTakeFirst()
    return row !== undefined
  }

  list(): Promise<z.output<typeof operator>[]> {
    return this.#db
      .selectFrom('operator')
      .innerJoin('user', 'user.id', 'operator.userId')
      .select(['id', 'name', 'email', 'grantedAt'])
      .orderBy('grantedAt')
      .execute()
  }

  async grant(userId: string): Promise<void> {
    await this.#db
      .insertInto('operator')
      .values({ userId })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
  }

  /** Only a confirmed address counts: anyone could have signed up with one that is not. */
  async grantByEmail(email: string): Promise<string> {
    const user = await this.#db
      .selectFrom('user')
      .select('id')
      .where('email', '=', email.toLowerCase())
      .where('emailVerified', '=', true)
      .executeTakeFirst()
    if (!user) {
      throw new HttpError(
        404,
        'NoConfirmedAccount',
        `No account has confirmed ${email}. Ask them to sign up and follow the link that they are mailed.`,
      )
    }
    await this.grant(user.id)
    return user.id
  }

  async revoke(userId: string): Promise<void> {
    await this.#db.deleteFrom('operator').where('userId', '=', userId).execute()
  }
}
