import { isFree, type Plan } from '@aloft/payments'
import { type Customer, HttpError } from '@aloft/service'
import type { Order } from '../db/tables.js'
import type { Orders } from '../orders/orders.js'
import type { Reconciler } from '../orders/reconciler.js'
import { ended, hasPds, isRunning, type Periods } from '../orders/standing.js'
import { admit } from '../plans/invites.js'
import type { Payments } from '../stripe/payments.js'
import { type Checkout, refuseWhilePaying } from './checkout.js'

/** What can be done to a subscription. Each is done at Stripe, and then read back. */
export class Changes {
  constructor(
    private readonly orders: Orders,
    private readonly reconciler: Reconciler,
    private readonly checkout: Checkout,
    private readonly payments: Payments,
    private readonly periods: Periods,
  ) {}

  /** Returns a payment page if the customer is leaving a free plan. */
  async changePlan(customer: Customer, plan: Plan, invite?: string): Promise<string | null> {
    const page = await this.reconciler.act(customer.id, async (trx, found) => {
      const current = changeable(found)
      if (current.planId !== plan.id) await admit(trx, customer, plan, invite)
      // Paying an open page later would undo this change.
      const order = changeable(await this.reconciler.endCheckout(trx, current))
      if (order.planId === plan.id) return null
      const id = order.stripeSubscriptionId
      if (!id) {
        const url = await this.checkout.open(trx, order, plan)
        return isFree(plan) ? null : url
      }
      if (isFree(plan)) {
        // Stored before Stripe cancels, or after a crash that would read as the customer leaving.
        await this.orders.save(trx, order, { ...order, freePlanId: plan.id })
        return null
      }
      const subscription = await this.payments.subscription(id)
      const { currency } = subscription.price
      if (plan.currency !== currency)
        throw new HttpError(
          400,
          'OtherCurrency',
          `Choose a plan that is priced in ${currency.toUpperCase()}, as yours is.`,
        )
      await this.payments.changePlan(subscription, plan)
      await this.reconciler.refresh(trx, order)
      return null
    })
    if (isFree(plan)) await this.reconciler.sync(customer.id)
    return page
  }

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
      else if (!order.cancelAt) await this.payments.cancelAtPeriodEnd(id)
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
}

function changeable(order: Order | undefined): Order {
  if (!order) throw noSubscription()
  refuseWhilePaying(order)
  if (isInGoodStanding(order) && !order.freePlanId) return order
  throw new HttpError(
    409,
    'NotActive',
    'A plan can be changed only while it is running and paid up.',
  )
}

export function noSubscription(): HttpError {
  return new HttpError(404, 'NoSubscription', 'There is no subscription. Choose a plan first.')
}

function isInGoodStanding({ status }: Order): boolean {
  return status === 'active' || status === 'trialing'
}
