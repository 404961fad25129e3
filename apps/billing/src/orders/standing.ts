import { DAY_MS } from '@aloft/pacing'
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
/** Between reads of an order that awaits nothing. Events tell of its changes, even when their webhook is lost. */
const SETTLED_POLL_MS = 7 * DAY_MS
/** How long before a trial ends, or a PDS is deleted, its owner is reminded. */
export const REMINDER_MS = 3 * DAY_MS
/** The least time from a reminder to the deletion. A later reminder puts the deletion off. */
export const LEAST_NOTICE_MS = DAY_MS
const REMINDER_POLL_MS = 1_000
const NO_SUBSCRIPTION = {
  stripeSubscriptionId: null,
  freePlanId: null,
  priceCents: null,
  currency: null,
  netCents: null,
  billingInterval: 'month',
  tax: null,
  discounted: false,
  paused: false,
  changeUrl: null,
  payUrl: null,
  paidInvoiceId: null,
  renewsAt: null,
  trialEndsAt: null,
  cancelAt: null,
  graceEndsAt: null,
  deleteAfter: null,
} as const

export function isRunning(status: OrderStatus): boolean {
  return status === 'trialing' || status === 'active' || status === 'past_due'
}

export function isInGoodStanding({ status }: Order): boolean {
  return status === 'active' || status === 'trialing'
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

/** An order that starts over: on a free plan, or on a subscription that has just been paid for. */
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

/** During a hold there is no deletion date. The retention period restarts at its release. */
export function ended(order: Order, now: Date, periods: Periods): Order {
  const { stripeSubscriptionId } = order
  const deleteAfter = order.deleteAfter ?? after(now, periods.retention)
  return {
    ...order,
    ...NO_SUBSCRIPTION,
    status: 'cancelled',
    stripeSubscriptionId,
    deleteAfter: order.holdReason ? null : deleteAfter,
  }
}

/** Gives the customer the reminder's days from now, unless they have more. */
export function postponed(order: Order, now: Date, periods: Periods): Order {
  const earliest = after(now, Math.min(REMINDER_MS, periods.retention))
  return order.deleteAfter && order.deleteAfter < earliest
    ? { ...order, deleteAfter: earliest }
    : order
}

/** A bank debit puts a deletion off, and can fail after its date. */
export function reprieved(before: Order, order: Order, now: Date, periods: Periods): Order {
  return before.checkout === 'pending' && !order.checkout ? postponed(order, now, periods) : order
}

export function awaitsReminder({ deleteAfter, remindedOf }: Order): boolean {
  return !!deleteAfter && deleteAfter.getTime() !== remindedOf?.getTime()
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
  const isPaid = invoice?.status === 'paid'
  const current: Order = {
    ...order,
    stripeSubscriptionId: subscription.id,
    priceCents: subscription.price.cents,
    currency: subscription.price.currency,
    netCents: subscription.netCents,
    billingInterval: subscription.price.interval,
    tax: subscription.tax,
    discounted: subscription.discounted,
    paused: status === 'paused',
    changeUrl: (subscription.hasPendingChange && invoice?.url) || null,
    // An invoice that credit covered is no payment to thank the customer for.
    paidInvoiceId:
      isPaid && (invoice.paidCents || !order.paidInvoiceId) ? invoice.id : order.paidInvoiceId,
    renewsAt: cancelAt && cancelAt <= subscription.periodEnd ? null : subscription.periodEnd,
    trialEndsAt: status === 'trialing' ? subscription.trialEnd : null,
    cancelAt,
  }
  if (status === 'active' || status === 'trialing')
    return { ...current, status, graceEndsAt: null, payUrl: null }
  if (!UNPAID.includes(status)) return current
  const grace = after(now, periods.grace)
  // A pause takes away no time that has been paid for.
  const isPaidLonger = current.paused && isPaid && subscription.periodEnd > grace
  const graceEndsAt = order.graceEndsAt ?? (isPaidLonger ? subscription.periodEnd : grace)
  return {
    ...current,
    status: now < graceEndsAt ? 'past_due' : 'suspended',
    graceEndsAt,
    renewsAt: current.paused ? null : current.renewsAt,
    payUrl: current.paused ? null : invoice?.status === 'open' ? invoice.url : order.payUrl,
  }
}

/** Stripe can be set to leave a subscription unpaid for ever, and its disk would never be freed. */
export function isAbandoned({ status, graceEndsAt }: Order, now: Date, periods: Periods): boolean {
  return (
    status === 'suspended' && graceEndsAt !== null && now >= after(graceEndsAt, periods.retention)
  )
}

/** When an order counts as won and as lost. */
export function lifespanOf(order: Order, now: Date): Pick<Order, 'startedAt' | 'endedAt'> {
  const { status, startedAt, endedAt } = order
  if (isRunning(status) || status === 'suspended')
    return { startedAt: startedAt ?? now, endedAt: null }
  return { startedAt, endedAt: startedAt && (endedAt ?? now) }
}

/** When to read Stripe again if no webhook comes first. */
export function nextSync(order: Order, now: Date, periods: Periods): Date | null {
  if (isOver(order.status)) return null
  if (order.freePlanId) return new Date()
  const { graceEndsAt, cancelAt, trialEndsAt, deleteAfter } = order
  const waits = [
    graceEndsAt && after(graceEndsAt, -REMINDER_MS),
    graceEndsAt,
    graceEndsAt && after(graceEndsAt, periods.retention),
    cancelAt,
    trialEndsAt && after(trialEndsAt, -REMINDER_MS),
    deleteAfter && after(deleteAfter, -REMINDER_MS),
    deleteAfter && after(deleteAfter, -LEAST_NOTICE_MS),
    deleteAfter,
  ]
    .map((deadline) => (deadline ? deadline.getTime() - now.getTime() : 0))
    .filter((ms) => ms > 0)
  if (order.checkout === 'open') waits.push(CHECKOUT_POLL_MS, periods.reconcile)
  // Only the reminder's delivery is awaited, and the longer that takes, the rarer the looks.
  if (deleteAfter && deleteAfter <= now && !order.checkout && awaitsReminder(order))
    waits.push(Math.max(REMINDER_POLL_MS, Date.now() - deleteAfter.getTime()))
  return after(new Date(), Math.min(SETTLED_POLL_MS, ...waits))
}

export function entitlementTo(order: Order, plan: Plan, now: Date): Omit<Entitlement, 'revision'> {
  const { userId, email, username, hostname, status } = order
  const { id: planId, diskGb, maxAccounts, maxBlobMb } = plan
  const runs = isRunning(status)
  const suspendAt = runs && !order.holdReason && nearSuspension(order, now)
  return {
    userId,
    email,
    username,
    hostname,
    planId,
    diskGb,
    maxAccounts,
    maxBlobMb,
    desired: runs && !order.holdReason ? 'running' : 'suspended',
    reason: runs ? null : status === 'suspended' ? 'unpaid' : 'cancelled',
    // Nothing is deleted while the customer may be paying for it.
    deleteAfter: order.checkout ? null : (order.deleteAfter?.toISOString() ?? null),
    ...(awaitsReminder(order) && { awaitsReminder: true }),
    ...(order.holdReason && { held: true }),
    ...(plan.dedicated && { dedicated: true }),
    ...(suspendAt && { suspendAt: suspendAt.toISOString() }),
  }
}

/** Most failed payments are settled within days, so residents are told of one only near its deadline. */
function nearSuspension({ cancelAt, graceEndsAt }: Order, now: Date): Date | null {
  const isNear = graceEndsAt !== null && now >= after(graceEndsAt, -REMINDER_MS)
  return runsUntil({ cancelAt, graceEndsAt: isNear ? graceEndsAt : null })
}

export function runsUntil({
  graceEndsAt,
  cancelAt,
}: Pick<Order, 'graceEndsAt' | 'cancelAt'>): Date | null {
  return graceEndsAt && cancelAt && graceEndsAt < cancelAt ? graceEndsAt : (cancelAt ?? graceEndsAt)
}

function after(time: Date, ms: number): Date {
  return new Date(time.getTime() + ms)
}
