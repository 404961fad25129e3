import type { PersonalData } from '@aloft/api'
import { customerErased, defineTopic, emit } from '@aloft/queue'
import { HttpError } from '@aloft/service'
import { sql } from 'kysely'
import { z } from 'zod'
import type { Cancellations } from '../checkout/cancellations.js'
import { stripeCustomerOf } from '../db/customers.js'
import type { Db, Order } from '../db/tables.js'
import type { Orders } from '../orders/orders.js'
import { hasPds } from '../orders/standing.js'
import { unlessMissing } from '../stripe/errors.js'
import type { Payments } from '../stripe/payments.js'

/** Billing to itself, so that an erasure does not wait for Stripe and is not lost. */
export const deleteAtStripe = defineTopic(
  'delete-stripe-customer',
  1,
  z.object({ stripeCustomerId: z.string() }),
)

/** What billing and Stripe hold on a customer: keeping it current, showing it and erasing it. */
export class CustomerData {
  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly cancellations: Cancellations,
    private readonly payments: Payments,
  ) {}

  async changeEmail(userId: string, email: string): Promise<void> {
    await this.orders.changeEmail(userId, email)
    // A refund or a dispute can still concern an order that has ended.
    await this.db
      .updateTable('orders')
      .set({ email })
      .where(({ and }) => and({ userId, isLive: false }))
      .execute()
    const id = await stripeCustomerOf(this.db, userId)
    if (id && this.payments.isOn)
      await this.payments
        .call((stripe) => stripe.customers.update(id, { email }))
        .catch(unlessMissing)
  }

  async export(userId: string): Promise<PersonalData> {
    const rowsOf = (table: 'customers' | 'consents' | 'disputes'): Promise<PersonalData[string]> =>
      this.db.selectFrom(table).selectAll().where('userId', '=', userId).execute()
    return {
      orders: await this.db
        .selectFrom('orders')
        .select(['email', 'username', 'hostname', 'planId', 'status', 'priceCents', 'createdAt'])
        .select(['billingInterval', 'renewsAt', 'cancelAt', 'deleteAfter', 'holdReason'])
        .where('userId', '=', userId)
        .orderBy('createdAt')
        .execute(),
      stripeCustomers: await rowsOf('customers'),
      consents: await rowsOf('consents'),
      disputes: await rowsOf('disputes'),
      invites: await this.db
        .selectFrom('invites')
        .select(['planId', 'note', 'usedBy', 'createdAt'])
        .where('userId', '=', userId)
        .execute(),
    }
  }

  /** Invoices stay at Stripe. It throws while the customer has a PDS, or money is unsettled. */
  async erase(userId: string, email: string): Promise<void> {
    const newest = await this.orders.newest(userId)
    if (newest?.checkout === 'open' && !hasPds(newest.status))
      await this.cancellations.cancel(userId)
    await this.orders.locked(userId, async (trx) => {
      const orders = await trx
        .selectFrom('orders')
        .selectAll()
        .where('userId', '=', userId)
        .execute()
      for (const order of orders) await refuseIfUnsettled(trx, order)

      const stripeCustomerId = await stripeCustomerOf(trx, userId)
      const recipients = [email, ...orders.map((order) => order.email)]
      await trx.deleteFrom('mails').where('recipient', 'in', recipients).execute()
      for (const id of [userId, stripeCustomerId ?? []].flat())
        await trx
          .deleteFrom('stripeEvents')
          .where(sql<boolean>`strpos(payload, ${JSON.stringify(id)}) > 0`)
          .execute()
      // An invite stays used.
      await trx
        .updateTable('invites')
        .set({ usedBy: 'a closed account', note: null })
        .where('userId', '=', userId)
        .execute()
      await trx.updateTable('disputes').set({ userId: null }).where('userId', '=', userId).execute()
      for (const table of ['orders', 'customers', 'consents'] as const)
        await trx.deleteFrom(table).where('userId', '=', userId).execute()

      if (stripeCustomerId) await emit(trx, deleteAtStripe, { stripeCustomerId })
      if (orders.length > 0) await emit(trx, customerErased, { userId })
    })
  }

  /** Stripe drops the customer's details and cards, and keeps their invoices. */
  async deleteAtStripe(id: string): Promise<void> {
    await this.payments.call((stripe) => stripe.customers.del(id)).catch(unlessMissing)
  }
}

async function refuseIfUnsettled(trx: Db, order: Order): Promise<void> {
  if (order.holdReason)
    throw new HttpError(409, 'OnHold', 'The account is on hold. An operator must release it first.')
  if (hasPds(order.status)) throw new HttpError(409, 'PdsExists', whatToDoFirst(order))
  const task = await trx
    .selectFrom('tasks')
    .select('id')
    .where('orderId', '=', order.id)
    .executeTakeFirst()
  if (order.isLive || task)
    throw new HttpError(
      409,
      'PaymentPending',
      'A payment or a refund is not yet settled. Close the account once it is.',
    )
}

function whatToDoFirst({ hostname, status, deleteAfter }: Order): string {
  const leave = 'move its accounts elsewhere or download a backup'
  if (status !== 'cancelled')
    return `The PDS ${hostname} still exists. First ${leave}, and cancel the subscription. The account can be closed once the PDS has been deleted.`
  const day = deleteAfter ? `on ${deleteAfter.toISOString().slice(0, 10)}` : 'soon'
  return `The PDS ${hostname} still exists. It will be deleted ${day}, and the account can be closed then. Before that, ${leave}.`
}
