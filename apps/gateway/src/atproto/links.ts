import { HttpError } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { Accounts } from '../accounts/accounts.js'
import type { LinkedAccount, Tables } from '../db/tables.js'

type Identity = Omit<LinkedAccount, 'customerId'>

const UNIQUE_VIOLATION = '23505'

/** One DID for a customer, and one customer for a DID. Neither a handle nor an address links them. */
export class Links {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly accounts: Accounts,
  ) {}

  of(customerId: string): Promise<LinkedAccount | undefined> {
    return this.db
      .selectFrom('linkedAccounts')
      .selectAll()
      .where('customerId', '=', customerId)
      .executeTakeFirst()
  }

  async require(customerId: string): Promise<LinkedAccount> {
    const account = await this.of(customerId)
    if (!account) throw new HttpError(409, 'HandleRequired', 'Link a handle to your account first.')
    return account
  }

  /** The customer that this account signs in as, who is made if there is none. */
  async customerFor(identity: Identity): Promise<string> {
    const known = await this.db
      .updateTable('linkedAccounts')
      .set(identity)
      .where('did', '=', identity.did)
      .returning('customerId')
      .executeTakeFirst()
    if (known) return known.customerId
    const customerId = await this.accounts.createWithoutAddress(identity.handle ?? identity.did)
    if (await this.link(customerId, identity, null)) return customerId
    // Another tab was quicker.
    await this.accounts.remove(customerId)
    return this.customerFor(identity)
  }

  /** Replaces the customer's earlier link. False if the account is another customer's. */
  async link(
    customerId: string,
    identity: Identity,
    linkedAt: Date | null = new Date(),
  ): Promise<boolean> {
    try {
      await this.db
        .insertInto('linkedAccounts')
        .values({ ...identity, customerId, linkedAt })
        .onConflict((conflict) =>
          conflict.column('customerId').doUpdateSet({ ...identity, linkedAt }),
        )
        .execute()
      return true
    } catch (error) {
      if ((error as { code?: string }).code === UNIQUE_VIOLATION) return false
      throw error
    }
  }

  async unlink(customerId: string): Promise<void> {
    await this.db.deleteFrom('linkedAccounts').where('customerId', '=', customerId).execute()
  }
}
