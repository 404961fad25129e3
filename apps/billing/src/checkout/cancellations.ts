import { HttpError } from '@aloft/service'
import type { Db, Order } from '../db/tables.js'
import { addTask } from '../jobs/tasks.js'
import { noSubscription, type Orders } from '../orders/orders.js'
import type { Reconciler } from '../orders/reconciler.js'
import {
  afterCheckout,
  ended,
  hasPds,
  isInGoodStanding,
  isRunning,
  type Periods,
} from '../orders/standing.js'
import { isMissing } from '../stripe/errors.js'
import type { Payments } from '../stripe/payments.js'

/** Ending a subscription, and undoing that. Each is done at Stripe, and then read back. */
export class Cancellations {
  constructor(
    private readonly orders: Orders,
    private readonly reconciler: Reconciler,
    private readonly payments: Payments,
    private readonly periods: Periods,
  ) {}

  /** What has been paid for runs to the end of its period, unless `atOnce`. An open checkout is given up. */
  cancel(userId: string, { atOnce = false } = {}): Promise<void> {
    return this.reconciler.act(userId, async (trx, found) => {
      if (!found) throw noSubscription()
      const order = await this.reconciler.endCheckout(trx, found)
      if (order.checkout === 'pending')
        throw new HttpError(
          409,
          'PaymentPending',
          'A bank debit cannot be stopped. Cancel once it has arrived.',
        )
      if (!hasPds(order.status) || order.status === 'cancelled') return
      const id = order.stripeSubscriptionId
      if (!id) {
        await this.orders.save(trx, order, ended(order, new Date(), this.periods))
        return
      }
      if (atOnce || !isInGoodStanding(order)) await this.payments.cancelNow(id)
      else if (!order.cancelAt)
        await this.payments.cancelAtPeriodEnd(await this.payments.subscription(id))
      await this.reconciler.refresh(trx, order)
    })
  }

  resume(userId: string): Promise<void> {
    return this.reconciler.act(userId, async (trx, order) => {
      if (!order || !isRunning(order.status))
        throw new HttpError(
          409,
          'NotActive',
          'Only a subscription that is still running can be kept.',
        )
      if (!order.stripeSubscriptionId || !order.cancelAt) return
      await this.payments.undoCancellation(
        await this.payments.subscription(order.stripeSubscriptionId),
      )
      await this.reconciler.refresh(trx, order)
    })
  }

  /** An operator's cancellation. With `force`, or if Stripe has lost the order, Stripe is not waited for. */
  async end(userId: string, { force = false } = {}): Promise<void> {
    try {
      if (!force) return await this.cancel(userId, { atOnce: true })
    } catch (error) {
      if (!isMissing(error) && this.payments.isOn) throw error
    }
    await this.orders.locked(userId, (trx, order) => this.#endWithoutStripe(trx, order))
  }

  /** What the order has at Stripe is left to tasks, which retry until Stripe answers. */
  async #endWithoutStripe(trx: Db, order: Order | undefined): Promise<void> {
    if (!order) throw noSubscription()
    const { id: orderId, stripeSessionId, stripeSubscriptionId } = order
    if (order.checkout && stripeSessionId)
      await addTask(trx, { kind: 'checkout', objectId: stripeSessionId, orderId })
    if (stripeSubscriptionId) {
      // A renewal that Stripe charges before it is told buys nothing.
      const renewal = order.renewsAt && new Date(order.renewsAt.getTime() - 1)
      const unservedFrom = order.status === 'suspended' ? order.graceEndsAt : renewal
      await addTask(trx, {
        kind: 'subscription',
        objectId: stripeSubscriptionId,
        orderId,
        unservedFrom,
      })
    }
    const bare = afterCheckout({ ...order, stripeSubscriptionId: null }, 'expired')
    await this.orders.save(
      trx,
      order,
      hasPds(bare.status) ? ended(bare, new Date(), this.periods) : bare,
    )
  }
}
