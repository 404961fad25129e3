import { type ApiClient, ApiError, type Result } from '@aloft/api'
import { billing } from '@aloft/api/billing'
import type { gateway } from '@aloft/api/gateway'
import { provisioner } from '@aloft/api/provisioner'
import { DAY_MS } from '@aloft/pacing'
import { HttpError, notAnswering } from '@aloft/service'
import type { AccountMail } from '../accounts/mail.js'
import { expireLinks, findUser, removeSecondFactors, type User } from '../accounts/ways-in.js'
import type { AccountsDb } from '../db/tables.js'
import { gatewayDataOf } from './personal-data.js'

const UNCONFIRMED_DAYS = 30

/** Clients that have the admin password. */
export interface Services {
  billing: ApiClient
  provisioner: ApiClient
}

/** What is done to a whole account, in every service. */
export class Customers {
  constructor(
    private readonly db: AccountsDb,
    private readonly services: Services,
    private readonly mail?: AccountMail,
  ) {}

  async export(userId: string): Promise<Result<typeof gateway.exportData>> {
    const input = { params: { userId } }
    const [account, orders, hosting] = await Promise.all([
      gatewayDataOf(this.db, userId),
      this.services.billing.call(billing.customerData, input).catch(passOn('billing')),
      this.services.provisioner.call(provisioner.customerData, input).catch(passOn('provisioner')),
    ])
    return { version: 1, exportedAt: new Date(), account, billing: orders, hosting }
  }

  async close(userId: string): Promise<void> {
    const user = await this.#require(userId)
    await this.#erase(user)
    this.mail?.accountClosed(user.email)
  }

  /** For someone who has lost their device and their recovery codes. */
  async removeSecondFactors(userId: string): Promise<void> {
    const { email } = await this.#require(userId)
    await removeSecondFactors(this.db, userId)
    this.mail?.signInChanged(email, 'An operator removed your second factor.')
  }

  /** Where addresses must be confirmed, these accounts cannot sign in. One that has a PDS stays. */
  async closeUnconfirmed(): Promise<void> {
    const users = await this.db
      .selectFrom('user')
      .selectAll()
      .where('emailVerified', '=', false)
      .where('updatedAt', '<', new Date(Date.now() - UNCONFIRMED_DAYS * DAY_MS))
      .where('id', 'not in', this.db.selectFrom('session').select('userId'))
      .where('id', 'not in', this.db.selectFrom('claim').select('userId'))
      .where('id', 'not in', this.db.selectFrom('passkey').select('userId'))
      .where('id', 'not in', this.db.selectFrom('linked_accounts').select('customer_id'))
      .execute()
    for (const user of users)
      await this.#erase(user).catch((error: unknown) => {
        if (!(error instanceof HttpError && error.statusCode === 409)) throw error
      })
  }

  /** Billing knows whether a PDS exists, so it goes first. It passes the erasure on by its outbox. */
  async #erase({ id: userId, email }: User): Promise<void> {
    await this.services.billing
      .call(billing.eraseCustomer, { params: { userId }, body: { email } })
      .catch(passOn('billing'))
    await this.db.transaction().execute(async (trx) => {
      await expireLinks(trx, userId)
      await trx.deleteFrom('user').where('id', '=', userId).execute()
    })
  }

  async #require(userId: string): Promise<User> {
    const user = await findUser(this.db, 'id', userId)
    if (!user) throw new HttpError(404, 'NoSuchAccount', 'There is no such account.')
    return user
  }
}

/** A service's refusal is for the customer to read. Any other failure is the operator's to fix. */
function passOn(service: keyof Services): (cause: unknown) => never {
  return (cause) => {
    if (cause instanceof ApiError && cause.status === 409)
      throw new HttpError(409, cause.code, cause.message)
    throw notAnswering(service, cause)
  }
}
