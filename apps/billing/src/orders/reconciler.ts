import { retryTime } from '@aloft/pacing'
import { describeError, type Logger } from '@aloft/service'
import { sql } from 'kysely'
import { rememberCustomer } from '../db/customers.js'
import type { Db, Order } from '../db/tables.js'
import { RETRY } from '../jobs/backoff.js'
import { addTask, NEVER_SERVED } from '../jobs/tasks.js'
import type { Postbox } from '../mail/postbox.js'
import type { Catalogue } from '../plans/catalogue.js'
import { isMissing } from '../stripe/errors.js'
import { hasEnded, type SubscriptionFacts } from '../stripe/facts.js'
import type { Invoices } from '../stripe/invoices.js'
import { outcomeOf } from '../stripe/outcome.js'
import type { Payments } from '../stripe/payments.js'
import { paymentFailed } from './notices.js'
import type { Orders } from './orders.js'
import {
  afterCheckout,
  begun,
  ended,
  following,
  isAbandoned,
  type Periods,
  reprieved,
} from './standing.js'
import { TooManyWaiting } from './turns.js'

/** Brings an order in line with what Stripe says now. Safe at any time, any number of times. */
export class Reconciler {
  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly payments: Payments,
    private readonly invoices: Invoices,
    private readonly catalogue: Catalogue,
    private readonly postbox: Postbox,
    private readonly periods: Periods,
    private readonly log: Logger,
  ) {}

  /** A failure is noted on the order, which is then due again after a pause. */
  async sync(userId: string): Promise<void> {
    try {
      await this.orders.locked(
        userId,
        async (trx, order) => {
          // Before Stripe is read: an event that comes later may tell of a later change.
          await trx
            .updateTable('stripeEvents')
            .set({ waitingFor: null })
            .where('waitingFor', '=', userId)
            .execute()
          if (order) await this.refresh(trx, order)
        },
        isAtStripe,
      )
    } catch (error) {
      if (!(error instanceof TooManyWaiting)) await this.#noteFailure(userId, error)
      throw error
    }
  }

  /**
   * Runs `work` on an order that is up to date, and stays so even if the work is refused. Work
   * that `buys` calls Stripe even for an order that has nothing there yet.
   */
  async act<T>(
    userId: string,
    work: (trx: Db, order: Order | undefined) => Promise<T>,
    { buys = false } = {},
  ): Promise<T> {
    await this.sync(userId)
    return this.orders.locked(userId, work, (order) => buys || isAtStripe(order))
  }

  async refresh(trx: Db, before: Order): Promise<Order> {
    let { order, subscription } = await this.#settleCheckout(trx, before)
    subscription ??= await this.#subscriptionOf(order)
    if (subscription) {
      order = await this.#follow(order, subscription)
      const isOver = order.status === 'cancelled' || !order.stripeSubscriptionId
      const wasOver =
        before.status === 'cancelled' && before.stripeSubscriptionId === subscription.id
      if (isOver && !wasOver)
        await addTask(trx, {
          kind: 'subscription',
          objectId: subscription.id,
          orderId: order.id,
          unservedFrom: before.status === 'suspended' ? before.graceEndsAt : null,
        })
    } else if (order.status === 'cancelled') order = ended(order, new Date(), this.periods)
    if (order.status !== before.status)
      this.log.info({ order: order.id, status: order.status }, 'order changed')
    const now = subscription?.now ?? new Date()
    return this.orders.save(trx, before, reprieved(before, order, now, this.periods), now)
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

  /** One that has ended is read only for its clock, so it does not matter if Stripe has lost it. */
  async #subscriptionOf(order: Order): Promise<SubscriptionFacts | undefined> {
    if (!order.stripeSubscriptionId) return undefined
    return this.payments.subscription(order.stripeSubscriptionId).catch((error: unknown) => {
      if (order.status === 'cancelled' && (isMissing(error) || !this.payments.isOn))
        return undefined
      throw error
    })
  }

  async #follow(before: Order, subscription: SubscriptionFacts): Promise<Order> {
    if (before.freePlanId) {
      if (!hasEnded(subscription)) {
        const { isPaid } = await this.invoices.periodOf(subscription)
        await this.payments.cancelNow(subscription.id, { creditUnusedTime: isPaid })
      }
      return begun(before, before.freePlanId)
    }
    const order = following(before, subscription, this.periods)
    const plan = this.catalogue.paidBy(subscription.price)
    if (plan) order.planId = plan.id
    else
      this.log.warn(
        { order: order.id, price: subscription.price.id },
        'no plan has this price, so the plan is unchanged',
      )
    if (!isAbandoned(order, subscription.now, this.periods)) return order
    await this.payments.cancelNow(subscription.id)
    return ended(order, subscription.now, this.periods)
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
    if (outcome !== 'payment_failed' || !subscription)
      return { order: afterCheckout(order, outcome) }
    // Left alone, it would charge next month for a PDS that was never made.
    if (!hasEnded(subscription)) await this.payments.cancelNow(subscription.id)
    const task = { objectId: subscription.id, orderId: order.id, unservedFrom: NEVER_SERVED }
    await addTask(trx, { kind: 'subscription', ...task })
    await this.postbox.post(trx, order.email, [paymentFailed(order)])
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

function isAtStripe(order: Order | undefined): boolean {
  return !!order?.isLive && Boolean(order.checkout || order.stripeSubscriptionId)
}
