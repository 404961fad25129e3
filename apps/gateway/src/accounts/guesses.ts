import { createHash } from 'node:crypto'
import { HttpError } from '@aloft/service'
import { sql } from 'kysely'
import type { AccountsDb } from '../db/tables.js'

const MAX_WRONG = 10
const WINDOW_MINUTES = 15

/** The wrong passwords given for one account, counted across all replicas. */
export class Guesses {
  readonly #key: { account: string; source: string }

  /** Each `source` has its own allowance, so that strangers cannot use up the owner's. */
  constructor(
    private readonly db: AccountsDb,
    email: string,
    source = '',
  ) {
    this.#key = { account: createHash('sha256').update(email).digest('base64url'), source }
  }

  /** Counts a guess before it is checked, so that guesses made at the same time count too. */
  async take(): Promise<void> {
    const fresh = { count: 1, expiresAt: new Date(Date.now() + WINDOW_MINUTES * 60_000) }
    const isOver = sql`guess."expiresAt" <= now()`
    const { count, expiresAt } = await this.db
      .insertInto('guess')
      .values({ ...this.#key, ...fresh })
      .onConflict((conflict) =>
        conflict.columns(['account', 'source']).doUpdateSet({
          count: sql`case when ${isOver} then 1 else guess.count + 1 end`,
          expiresAt: sql`case when ${isOver} then excluded."expiresAt" else guess."expiresAt" end`,
        }),
      )
      .returningAll()
      .executeTakeFirstOrThrow()
    if (count <= MAX_WRONG) return
    await this.giveBack()
    const minutes = Math.max(1, Math.ceil((expiresAt.getTime() - Date.now()) / 60_000))
    throw new HttpError(
      429,
      'RateLimitExceeded',
      `Too many wrong passwords for this account. Try again in ${minutes} min, or reset the password.`,
    )
  }

  /** The guess was right, so it does not count. */
  async giveBack(): Promise<void> {
    await this.db
      .updateTable('guess')
      .set({ count: sql`greatest(count - 1, 0)` })
      .where(({ and }) => and(this.#key))
      .execute()
  }

  /** Starts again for every source. */
  async clear(): Promise<void> {
    await this.db.deleteFrom('guess').where('account', '=', this.#key.account).execute()
  }
}
