import type { Plan } from '@aloft/payments'
import type { Entitlement } from '@aloft/queue'
import type { Order, OrderStatus } from '../db/tables.js'
import { hasEnded, type SubscriptionFacts } from '../stripe/facts.js'
import type { Outcome } from '../stripe/outcome.js'

/** In milliseconds. Grace and retention run from when billing notices, which is when the customer is told. */
export interface Periods {
  grace: number
  retention: number
  reconcile: number
}

const UNPAID = ['past_due', 'unpaid', 'paused', 'incomplete']
const CHECKOUT_POLL_MS = 60_000
const NO_SUBSCRIPTION = {
  stripeSubscriptionId: null,
  freePlanId: null,
  priceCents: null,
  payUrl: null,
  paidInvoiceId: null,
  renewsAt: null,
  trialEndsAt: null,
  cancelAt: null,
  graceEndsAt: null,
  deleteAfter: null,
}

export function isRunning(status: OrderStatus): boolean {
  return status === 'trialing' || status === 'active' || status === 'past_due'
}

export function hasPds(status: OrderStatus): boolean {
  return isRunning(status) || status === 'suspended' || status === 'cancelled'
}

function isOver(status: OrderStatus): boolean {
  return status === 'expired' || status === 'payment_failed' || status === 'deleted'
}

/** An order whose checkout has not been paid. One that has a PDS keeps the standing that it had. */
export function afterCheckout(order: Order, outcome: Exclude<Outcome, 'paid'>): Order {
  const status = outcome === 'open' ? 'checkout' : outcome
  return {
    ...order,
    status: hasPds(order.status) ? order.status : status,
    checkout: outcome === 'open' || outcome === 'pending' ? outcome : null,
    checkoutUrl: outcome === 'open' ? order.checkoutUrl : null,
  }
}

/** An order that starts anew: on a free plan, or on a subscription that has just been paid for. */
export function begun(order: Order, planId: string): Order {
  return {
    ...order,
    ...NO_SUBSCRIPTION,
    status: 'active',
    planId,
    checkout: null,
    checkoutUrl: null,
  }
}

export function ended(order: Order, now: Date, periods: Periods): Order {
  const { stripeSubscriptionId } = order
  const due = order.deleteAfter ?? after(now, periods.retention)
  // The provisioner goes by real time, which a test clock may be far ahead of.
  const deleteAfter = due <= now && due > new Date() ? new Date() : due
  return { ...order, ...NO_SUBSCRIPTION, status: 'cancelled', stripeSubscriptionId, deleteAfter }
}

/** Once the PDS is gone, a payment that is still to come buys a new one. */
export function deleted(order: Order): Order {
  const bare: Order = { ...order, ...NO_SUBSCRIPTION, status: 'deleted', entitlement: null }
  return order.checkout ? afterCheckout(bare, order.checkout) : bare
}

/** The standing that a subscription gives its order. A status that is new to us changes nothing. */
export function following(order: Order, subscription: SubscriptionFacts, periods: Periods): Order {
  const { status, invoice, now, cancelAt } = subscription
  if (hasEnded(subscription))
    return ended({ ...order, stripeSubscriptionId: subscription.id }, now, periods)
  const current: Order = {
    ...order,
    stripeSubscriptionId: subscription.id,
    priceCents: subscription.price.cents,
    paidInvoiceId: invoice?.status === 'paid' ? invoice.id : order.paidInvoiceId,
    renewsAt: cancelAt && cancelAt <= subscription.periodEnd ? null : subscription.periodEnd,
    trialEndsAt: status === 'trialing' ? subscription.trialEnd : null,
    cancelAt,
  }
  if (status === 'active' || status === 'trialing')
    return { ...current, status, graceEndsAt: null, payUrl: null }
  if (!UNPAID.includes(status)) return current
  const graceEndsAt = order.graceEndsAt ?? after(now, periods.grace)
  return {
    ...current,
    status: now < graceEndsAt ? 'past_due' : 'suspended',
    graceEndsAt,
    payUrl: invoice?.status === 'open' ? invoice.url : order.payUrl,
  }
}

/** Stripe can be set to leave a subscription unpaid for ever, and its disk would never be freed. */
export function isAbandoned({ status, graceEndsAt }: Order, now: Date, periods: Periods): boolean {
  return (
    status === 'suspended' && graceEndsAt !== null && now >= after(graceEndsAt, periods.retention)
  )
}

/** When to read Stripe again if no webhook comes first. */
export function nextSync(order: Order, now: Date, periods: Periods): Date | null {
  if (isOver(order.status)) return null
  if (order.freePlanId) return new Date()
  const waits = [order.graceEndsAt, order.cancelAt]
    .map((deadline) => (deadline ? deadline.getTime() - now.getTime() : 0))
    .filter((ms) => ms > 0)
  if (order.checkout === 'open') waits.push(CHECKOUT_POLL_MS)
  return after(new Date(), Math.min(periods.reconcile, ...waits))
}

export function entitlementTo(order: Order, plan: Plan): Omit<Entitlement, 'revision'> {
  const { userId, email, username, hostname, status } = order
  const { id: planId, diskGb, maxAccounts, maxBlobMb } = plan
  const runs = isRunning(status)
  return {
    userId,
    email,
    username,
    hostname,
    planId,
    diskGb,
    maxAccounts,
    maxBlobMb,
    desired: runs ? 'running' : 'suspended',
    reason: runs ? null : status === 'suspended' ? 'unpaid' : 'cancelled',
    // Nothing is deleted while the customer may be paying for it.
    deleteAfter: order.checkout ? null : (order.deleteAfter?.toISOString() ?? null),
  }
}

function after(time: Date, ms: number): Date {
  return new Date(time.getTime() + ms)
}
