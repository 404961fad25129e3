import { checkoutCompleted, emit } from '@aloft/queue'
import type { Logger } from '@aloft/service'
import type { Kysely } from 'kysely'
import type Stripe from 'stripe'
import type { Tables } from '../db/tables.js'
import type { Plan } from '../plans/plans.js'
import { planOf } from '../stripe/prices.js'
import { orderStatusOf } from './order-status.js'

export class Fulfilment {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly stripe: Stripe,
    private readonly plans: Plan[],
    private readonly log: Logger,
  ) {}

  /** Brings an order in line with what Stripe says now. Safe at any time, any number of times. */
  async settle(sessionId: string): Promise<void> {
    await this.db.transaction().execute(async (trx) => {
      // Stripe is read under the row's lock, so an older answer never overwrites a newer one.
      const order = await trx
        .selectFrom('orders')
        .selectAll()
        .where('stripeSessionId', '=', sessionId)
        .where('status', 'in', ['open', 'pending'])
        .forUpdate()
        .executeTakeFirst()
      if (!order) return

      const session = await this.stripe.checkout.sessions.retrieve(sessionId)
      const subscription = session.subscription
        ? await this.stripe.subscriptions.retrieve(idOf(session.subscription), {
            expand: ['latest_invoice', 'items.data.price.product'],
          })
        : undefined
      const invoice = subscription?.latest_invoice
      const status = orderStatusOf({
        session: session.status,
        payment: session.payment_status,
        subscription: subscription?.status,
        invoice: typeof invoice === 'object' ? invoice?.status : undefined,
      })
      const { userId, email, username, hostname } = order
      if (session.customer) await rememberCustomer(trx, userId, idOf(session.customer))

      let { planId } = order
      if (status === 'paid') {
        const { id, diskGb, maxAccounts } = this.#paidPlan(sessionId, subscription)
        planId = id
        await emit(trx, checkoutCompleted, {
          userId,
          email,
          username,
          hostname,
          planId,
          diskGb,
          maxAccounts,
        })
      } else if (
        status === 'closed' &&
        subscription &&
        !['canceled', 'incomplete_expired'].includes(subscription.status)
      ) {
        // Left alone, it would charge next month for a PDS that was never made.
        await this.stripe.subscriptions.cancel(subscription.id)
      }
      await trx
        .updateTable('orders')
        .set({ status, planId, stripeSubscriptionId: subscription?.id })
        .where('id', '=', order.id)
        .execute()
      this.log.info({ order: order.id, status }, 'order settled')
    })
  }

  /** The price that was paid decides the plan. Metadata is for people reading Stripe's dashboard. */
  #paidPlan(sessionId: string, subscription?: Stripe.Subscription): Plan {
    const price = subscription?.items.data[0]?.price
    const plan = price && planOf(price, this.plans)
    if (!plan)
      throw new Error(
        `Checkout ${sessionId} paid price ${price?.id}, which no plan has. Add it to PLANS_FILE.`,
      )
    return plan
  }
}

async function rememberCustomer(
  trx: Kysely<Tables>,
  userId: string,
  stripeCustomerId: string,
): Promise<void> {
  await trx
    .insertInto('customers')
    .values({ userId, stripeCustomerId })
    .onConflict((conflict) => conflict.column('userId').doUpdateSet({ stripeCustomerId }))
    .execute()
}

function idOf(reference: string | { id: string }): string {
  return typeof reference === 'string' ? reference : reference.id
}
