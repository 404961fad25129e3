import { type BillingInterval, centsOf } from '@aloft/api/billing'
import { isFree, type Offer, type Plan } from '@aloft/payments'
import { type Customer, HttpError } from '@aloft/service'
import type { Db, Order } from '../db/tables.js'
import { noSubscription, type Orders } from '../orders/orders.js'
import type { Reconciler } from '../orders/reconciler.js'
import { isInGoodStanding } from '../orders/standing.js'
import type { Consents } from '../plans/consents.js'
import { admit } from '../plans/invites.js'
import { type SubscriptionFacts, secondsOf } from '../stripe/facts.js'
import type { Payments } from '../stripe/payments.js'
import type { PlanChanges, Quote, Update } from '../stripe/plan-changes.js'
import { type Checkout, refuseOnHold, refuseWhilePaying } from './checkout.js'

const QUOTE_SECONDS = 3600

interface Wish {
  interval?: BillingInterval
  invite?: string
  /** What the customer was shown. */
  quote?: Pick<Quote, 'at' | 'totalCents'> | null
}

/** A customer's changes of plan. Each is done at Stripe, and then read back. */
export class Changes {
  constructor(
    private readonly orders: Orders,
    private readonly reconciler: Reconciler,
    private readonly checkout: Checkout,
    private readonly payments: Payments,
    private readonly planChanges: PlanChanges,
    private readonly consents: Consents,
  ) {}

  /** Null if there is no subscription to change, as on a free plan. */
  async quote(userId: string, plan: Plan, interval?: BillingInterval): Promise<Quote | null> {
    const order = changeable(await this.orders.newest(userId))
    if (!order.stripeSubscriptionId) return null
    const subscription = await this.payments.subscription(order.stripeSubscriptionId)
    return (await this.planChanges.prepare(subscription, offerTo(order, plan, interval))).quote
  }

  /** Returns a page if the customer is leaving a free plan, or must confirm the payment. */
  async changePlan(customer: Customer, plan: Plan, wish: Wish): Promise<string | null> {
    await this.consents.require(customer.id)
    const work = async (trx: Db, found: Order | undefined): Promise<string | null> => {
      const current = changeable(found)
      if (current.planId !== plan.id) await admit(trx, customer, plan, wish.invite)
      // Paying an open page later would undo this change.
      const order = changeable(await this.reconciler.endCheckout(trx, current))
      const offer = offerTo(order, plan, wish.interval)
      const isSame = order.planId === plan.id && order.billingInterval === offer.interval
      const id = order.stripeSubscriptionId
      if (isSame && !order.changeUrl) return null
      if (!id) {
        const url = await this.checkout.open(trx, order, offer)
        return isFree(plan) ? null : url
      }
      const subscription = await this.payments.subscription(id)
      // Choosing the present plan withdraws a change that waits to be confirmed.
      if (isSame) await this.payments.clearFor(subscription)
      else {
        const update = await this.#asQuoted(subscription, offer, wish.quote)
        if (!update) {
          // Stored before Stripe cancels, or after a crash that would read as the customer leaving.
          await this.orders.save(trx, order, { ...order, freePlanId: plan.id }, subscription.now)
          return null
        }
        await this.planChanges.make(subscription, update)
      }
      return (await this.reconciler.refresh(trx, order)).changeUrl
    }
    const page = await this.reconciler.act(customer.id, work, { buys: !isFree(plan) })
    if (isFree(plan)) await this.reconciler.sync(customer.id)
    return page
  }

  /** The update that comes to the amount which the customer was shown, if they were shown one. */
  async #asQuoted(
    subscription: SubscriptionFacts,
    offer: Offer,
    shown: Wish['quote'],
  ): Promise<Update | undefined> {
    if (shown && !isCurrent(shown.at, subscription)) throw quoteChanged()
    const { quote, update } = await this.planChanges.prepare(subscription, offer, shown?.at)
    // The credit for a cancellation cannot be fixed to a moment, and shrinks while the quote is read.
    const leeway = update ? 0 : Math.ceil((subscription.price.cents ?? 0) / 500)
    if (shown && Math.abs(quote.totalCents - shown.totalCents) > leeway) throw quoteChanged()
    return update
  }
}

function offerTo(order: Order, plan: Plan, interval?: BillingInterval): Offer {
  const kept = centsOf(plan, order.billingInterval) ? order.billingInterval : 'month'
  return { plan, interval: interval ?? kept }
}

/** A moment before the latest payment would credit time at a price that was not paid for it. */
function isCurrent(at: number, { now, periodStart, invoice }: SubscriptionFacts): boolean {
  const paid = invoice?.status === 'paid' ? secondsOf(invoice.createdAt) : 0
  return (
    at <= secondsOf(now) &&
    at >= Math.max(secondsOf(now) - QUOTE_SECONDS, secondsOf(periodStart), paid)
  )
}

function quoteChanged(): HttpError {
  return new HttpError(409, 'QuoteChanged', 'The amount has changed. Check it, and confirm again.')
}

function changeable(order: Order | undefined): Order {
  if (!order?.isLive) throw noSubscription()
  refuseOnHold(order)
  refuseWhilePaying(order)
  if (isInGoodStanding(order) && !order.freePlanId) return order
  throw new HttpError(
    409,
    'NotActive',
    'A plan can be changed only while it is running and paid up.',
  )
}
