import { retryTime } from '@aloft/pacing'
import { describeError, type Logger } from '@aloft/service'
import { sql } from 'kysely'
import type { Db, Order } from '../db/tables.js'
import { RETRY } from '../jobs/backoff.js'
import type { Postbox } from '../mail/postbox.js'
import type { Catalogue } from '../plans/catalogue.js'
import { hasEnded, type SubscriptionFacts } from '../stripe/facts.js'
import { outcomeOf } from '../stripe/outcome.js'
import type { Payments } from '../stripe/payments.js'
import { rememberCustomer } from './customers.js'
import { paymentFailed } from './notices.js'
import type { Orders } from './orders.js'
import { afterCheckout, begun, ended, following, isAbandoned, type Periods } from './standing.js'
import { TooManyWaiting } from './turns.js'

/** Brings an order in line with what Stripe says now. Safe at any time, any number of times. */
export class Reconciler {
  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly payments: Payments,
    private readonly catalogue: Catalogue,
    private readonly postbox: Postbox,
    private readonly periods: Periods,
    private readonly log: Logger,
  ) {}

  /** A failure is noted on the order, which is then due again after a pause. */
  async sync(userId: string): Promise<void> {
    try {
      await this.orders.locked(userId, async (trx, order) => {
        // Before Stripe is read: an event that comes later may tell of a later change.
        await trx
          .updateTable('stripeEvents')
          .set({ waitingFor: null })
          .where('waitingFor', '=', userId)
          .execute()
        if (order) await this.refresh(trx, order)
      })
    } catch (error) {
      if (!(error instanceof TooManyWaiting)) await this.#noteFailure(userId, error)
      throw error
    }
  }

  /** Runs `work` on an order that is up to date, and stays so even if the work is refused. */
  async act<T>(
    userId: string,
    work: (trx: Db, order: Order | undefined) => Promise<T>,
  ): Promise<T> {
    await this.sync(userId)
    return this.orders.locked(userId, work)
  }

  async refresh(trx: Db, before: Order): Promise<Order> {
    let { order, subscription } = await this.#settleCheckout(trx, before)
    if (order.stripeSubscriptionId)
      subscription ??= await this.payments.subscription(order.stripeSubscriptionId)
    if (subscription && order.freePlanId) {
      if (!hasEnded(subscription))
        await this.payments.cancelNow(subscription.id, { creditUnusedTime: true })
      order = begun(order, order.freePlanId)
    } else if (subscription) {
      order = following(order, subscription, this.periods)
      const plan = this.catalogue.paidBy(subscription.price)
      if (plan) order.planId = plan.id
      else
        this.log.warn(
          { order: order.id, price: subscription.price.id },
          'no plan has this price, so the plan is unchanged',
        )
      if (isAbandoned(order, subscription.now, this.periods)) {
        await this.payments.cancelNow(subscription.id)
        order = ended(order, subscription.now, this.periods)
      }
    }
    if (order.status !== before.status)
      this.log.info({ order: order.id, status: order.status }, 'order changed')
    return this.orders.save(trx, before, order, subscription?.now)
  }

  /** Closes the order's payment page, if it has one. It may turn out to have been paid just now. */
  async endCheckout(trx: Db, order: Order): Promise<Order> {
    if (order.checkout !== 'open' || !order.stripeSessionId) return order
    await this.payments.expireSession(order.stripeSessionId)
    const settled = await this.refresh(trx, order)
    if (settled.checkout === 'open')
      throw new Error(`Stripe would not expire ${order.stripeSessionId}`)
    return settled
  }

  /** Gives the subscription too, if the checkout has paid for one. */
  async #settleCheckout(
    trx: Db,
    order: Order,
  ): Promise<{ order: Order; subscription?: SubscriptionFacts }> {
    if (!order.checkout || !order.stripeSessionId) return { order }
    const session = await this.payments.session(order.stripeSessionId)
    const { subscription } = session
    if (session.customerId) await rememberCustomer(trx, order.userId, session.customerId)
    const outcome = outcomeOf(session)
    if (outcome === 'paid') {
      // The price that was paid decides the plan. Metadata is for people reading Stripe's dashboard.
      const plan = subscription && this.catalogue.paidBy(subscription.price)
      if (plan) return { order: begun(order, plan.id), subscription }
      throw new Error(
        `Checkout ${order.stripeSessionId} paid price ${subscription?.price.id}, which no plan has. Add it to PLANS_FILE.`,
      )
    }
    if (outcome === 'payment_failed') {
      // Left alone, it would charge next month for a PDS that was never made.
      if (subscription && !hasEnded(subscription)) await this.payments.cancelNow(subscription.id)
      await this.postbox.post(trx, order.email, [paymentFailed(order)])
    }
    return { order: afterCheckout(order, outcome) }
  }

  async #noteFailure(userId: string, error: unknown): Promise<void> {
    const order = await this.orders.newest(userId)
    if (!order?.isLive) return
    const attempts = order.attempts + 1
    await this.db
      .updateTable('orders')
      .set({
        attempts,
        error: describeError(error),
        syncAt: retryTime(RETRY, attempts),
        failingSince: sql`coalesce(failing_since, now())`,
      })
      .where('id', '=', order.id)
      .execute()
  }
}
