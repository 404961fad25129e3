import { HttpError } from '@aloft/service'
import type { Db } from '../db/tables.js'

export interface Terms {
  version: string
  url: string
}

/** Who accepted which version of the terms, and when. Without `terms`, nobody is asked. */
export class Consents {
  constructor(
    private readonly db: Db,
    readonly terms: Terms | null,
  ) {}

  /** The first acceptance of a version is the one that is kept. */
  async record(userId: string, version: string): Promise<void> {
    if (version !== this.terms?.version)
      throw new HttpError(
        409,
        'TermsChanged',
        'The terms have changed. Reload the page and read them again.',
      )
    await this.db
      .insertInto('consents')
      .values({ userId, ...this.terms })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
  }

  /** Throws unless the customer has accepted the current terms. */
  async require(userId: string): Promise<void> {
    if (!this.terms) return
    const { version, url } = this.terms
    const consent = await this.db
      .selectFrom('consents')
      .select('version')
      .where('userId', '=', userId)
      .where('version', '=', version)
      .executeTakeFirst()
    if (!consent) throw new HttpError(403, 'TermsNotAccepted', `Accept the terms at ${url} first.`)
  }

  /** Each customer's consent to the current terms, or else their latest. */
  async of(userIds: string[]): Promise<Map<string, { version: string; acceptedAt: Date }>> {
    const rows = await this.db
      .selectFrom('consents')
      .selectAll()
      .where((eb) => eb('userId', '=', eb.fn.any(eb.val(userIds))))
      .orderBy((eb) => eb('version', '=', this.terms?.version ?? ''))
      .orderBy('acceptedAt')
      .execute()
    return new Map(rows.map((row) => [row.userId, row]))
  }
}
