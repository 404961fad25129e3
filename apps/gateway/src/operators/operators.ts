import type { operator } from '@aloft/api/gateway'
import { HttpError } from '@aloft/service'
import type { z } from 'zod'
import { hasSecondFactor, secondFactorExists } from '../accounts/ways-in.js'
import type { AccountsDb } from '../db/tables.js'

/** The customers who may use the console. */
export class Operators {
  constructor(private readonly db: AccountsDb) {}

  async includes(userId: string): Promise<boolean> {
    const row = await this.db
      .selectFrom('operator')
      .select('userId')
      .where('userId', '=', userId)
      .executeTakeFirst()
    return row !== undefined
  }

  /** Whether the console is closed to this operator until they set up a second factor. */
  async lacksSecondFactor(userId: string): Promise<boolean> {
    return (await this.requiresSecondFactor()) && !(await hasSecondFactor(this.db, userId))
  }

  async requiresSecondFactor(): Promise<boolean> {
    const policy = await this.db.selectFrom('operatorPolicy').selectAll().executeTakeFirstOrThrow()
    return policy.requireSecondFactor
  }

  /** Whoever turns it on must have one, so that someone is still in the console afterwards. */
  async requireSecondFactor(requireSecondFactor: boolean, operatorId: string): Promise<void> {
    if (requireSecondFactor && !(await hasSecondFactor(this.db, operatorId)))
      throw new HttpError(
        409,
        'NoSecondFactor',
        'Set up your own second factor on your account page first.',
      )
    await this.db.updateTable('operatorPolicy').set({ requireSecondFactor }).execute()
  }

  list(): Promise<z.output<typeof operator>[]> {
    return this.db
      .selectFrom('operator')
      .innerJoin('user', 'user.id', 'operator.userId')
      .select(['id', 'name', 'email', 'grantedAt', secondFactorExists.as('hasSecondFactor')])
      .orderBy('grantedAt')
      .execute()
  }

  async grant(userId: string): Promise<void> {
    await this.db
      .insertInto('operator')
      .values({ userId })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
  }

  /** Only a confirmed address counts: anyone could have signed up with one that is not. */
  async grantByEmail(email: string): Promise<string> {
    const user = await this.db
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
    await this.db.deleteFrom('operator').where('userId', '=', userId).execute()
  }
}
