import { HttpError, invalidRequest } from '@aloft/service'
import { type Account, newId } from './account.js'
import { switchCurrency } from './customers.js'
import { collect, draftInvoice, finalize, writeOff } from './invoices.js'
import {
  type Change,
  CLOCK_ID,
  type Coupon,
  type Customer,
  DAY,
  HOUR,
  periodEndAfter,
  type Session,
  type Subscription,
} from './objects.js'
import { amountsOf, rateOf, shareAfter } from './pricing.js'
import { applyChange, setStatus } from './status.js'

/** Starts a checkout's subscription, with its first invoice open. */
export function subscribe(
  account: Account,
  customer: Customer,
  { sandbox: terms, automatic_tax = { enabled: false } }: Session,
  coupon?: Coupon,
): Subscription {
  const { now } = account
  const price = account.get('price', terms.price)
  const trialEnd = terms.trialDays ? now + terms.trialDays * DAY : null
  const end = trialEnd ?? periodEndAfter(now, price)
  switchCurrency(customer, price.currency)
  const subscription = account.add<Subscription>({
    id: newId('sub'),
    object: 'subscription',
    status: trialEnd ? 'trialing' : 'active',
    customer: customer.id,
    metadata: terms.subscriptionMetadata,
    items: {
      data: [{ id: newId('si'), price, current_period_start: now, current_period_end: end }],
    },
    latest_invoice: '',
    cancel_at: null,
    cancel_at_period_end: false,
    ended_at: null,
    trial_start: trialEnd && now,
    trial_end: trialEnd,
    test_clock: CLOCK_ID,
    automatic_tax,
    discounts: coupon ? [newId('di')] : [],
    schedule: null,
    pause_collection: null,
    pending_update: null,
    sandbox: { rate: 0, coupon },
  })
  const amount = trialEnd ? 0 : ratePeriod(subscription)
  finalize(account, draftInvoice(account, subscription, amount, 'subscription_create'))
  account.emit('customer.subscription.created', subscription)
  return subscription
}

/** Starts the next period, and invoices it. */
export function renew(account: Account, subscription: Subscription, start: number): void {
  const [item] = subscription.items.data
  item.current_period_start = start
  item.current_period_end = periodEndAfter(start, item.price)
  if (subscription.status === 'trialing') subscription.status = 'active'
  const amount = ratePeriod(subscription)
  const invoice = draftInvoice(account, subscription, amount, 'subscription_cycle')
  account.emit('customer.subscription.updated', subscription)
  const paused = subscription.pause_collection?.behavior
  if (paused === 'keep_as_draft' || subscription.status === 'unpaid') invoice.auto_advance = false
  else if (paused)
    writeOff(account, finalize(account, invoice), paused === 'void' ? 'void' : 'uncollectible')
  else if (account.settings.draftRenewals) invoice.automatically_finalizes_at = account.now + HOUR
  else collect(account, finalize(account, invoice))
}

/** Fixes what the new period costs, which uses up a coupon that is good once. */
function ratePeriod(subscription: Subscription): number {
  const { sandbox, items } = subscription
  sandbox.rate = rateOf(subscription, items.data[0].price)
  if (sandbox.coupon?.duration === 'once') {
    delete sandbox.coupon
    subscription.discounts = []
  }
  return sandbox.rate
}

/** Changes the price and invoices at once. `behavior` decides what a failed payment leads to. */
export function changePrice(
  account: Account,
  subscription: Subscription,
  change: Change,
  behavior: 'error_if_incomplete' | 'pending_if_incomplete',
): void {
  const { amount, price } = change
  const { outcome } = account.get('customer', subscription.customer).sandbox
  const isCharged =
    amount !== null && amountsOf(account, subscription, amount, price).amount_due > 0
  const fails = isCharged && (outcome === 'declined' || outcome === 'authenticate')
  if (behavior === 'pending_if_incomplete' && outcome === 'pending')
    throw invalidRequest('Pending updates do not support bank debits.')
  if (behavior === 'error_if_incomplete' && fails)
    throw outcome === 'declined'
      ? new HttpError(402, 'card_declined', 'Your card was declined.')
      : new HttpError(
          402,
          'subscription_payment_intent_requires_action',
          'The payment needs the customer to authenticate.',
        )

  if (subscription.pending_update) expireUpdate(account, subscription)
  if (fails) {
    const end = subscription.items.data[0].current_period_end
    subscription.pending_update = { expires_at: Math.min(account.now + 23 * HOUR, end) }
    subscription.sandbox.pending = change
    account.emit('customer.subscription.updated', subscription)
  } else applyChange(account, subscription, change)
  if (amount === null) return
  const invoice = draftInvoice(account, subscription, amount, 'subscription_update', price)
  collect(account, finalize(account, invoice))
}

export function expireUpdate(account: Account, subscription: Subscription): void {
  const invoice = account.get('invoice', subscription.latest_invoice)
  invoice.sandbox.isProcessing = false
  writeOff(account, invoice, 'void')
}

/** Sets or lifts a cancellation. The portal, unlike the API, leaves `cancel_at_period_end` false. */
export function scheduleEnd(
  account: Account,
  subscription: Subscription,
  end: 'period_end' | number | null,
): void {
  if (subscription.schedule)
    throw invalidRequest(
      `The schedule ${subscription.schedule} decides when this subscription ends.`,
    )
  subscription.cancel_at_period_end = end === 'period_end'
  subscription.cancel_at =
    end === 'period_end' ? subscription.items.data[0].current_period_end : end
  account.emit('customer.subscription.updated', subscription)
}

export function cancel(account: Account, subscription: Subscription, withCredit = false): void {
  const unused = shareAfter(account.now, subscription, subscription.sandbox.rate)
  setStatus(account, subscription, 'canceled')
  if (!withCredit || !unused) return
  const invoice = draftInvoice(account, subscription, -unused, 'subscription_update')
  collect(account, finalize(account, invoice))
}
