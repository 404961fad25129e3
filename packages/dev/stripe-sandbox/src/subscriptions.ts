import { HttpError, invalidRequest } from '@aloft/service'
import { type Account, newId } from './account.js'
import { collect, issueInvoice, setStatus } from './invoices.js'
import {
  CLOCK_ID,
  DAY,
  monthAfter,
  type Price,
  type Session,
  type Subscription,
} from './objects.js'

/** Starts a subscription, with its first invoice open. */
export function subscribe(
  account: Account,
  customer: string,
  terms: Session['sandbox'],
): Subscription {
  const { now } = account
  const price = account.get('price', terms.price)
  const trialEnd = terms.trialDays ? now + terms.trialDays * DAY : null
  const period = { current_period_start: now, current_period_end: trialEnd ?? monthAfter(now) }
  const subscription = account.add<Subscription>({
    id: newId('sub'),
    object: 'subscription',
    status: trialEnd ? 'trialing' : 'active',
    customer,
    metadata: terms.subscriptionMetadata,
    items: { data: [{ id: newId('si'), price, ...period }] },
    latest_invoice: '',
    cancel_at: null,
    cancel_at_period_end: false,
    ended_at: null,
    trial_end: trialEnd,
    test_clock: CLOCK_ID,
  })
  issueInvoice(account, subscription, trialEnd ? 0 : price.unit_amount, 'subscription_create')
  account.emit('customer.subscription.created', subscription)
  return subscription
}

export function renew(account: Account, subscription: Subscription): void {
  const [item] = subscription.items.data
  item.current_period_start = item.current_period_end
  item.current_period_end = monthAfter(item.current_period_end)
  if (subscription.status === 'trialing') subscription.status = 'active'
  const invoice = issueInvoice(account, subscription, item.price.unit_amount, 'subscription_cycle')
  account.emit('customer.subscription.updated', subscription)
  collect(account, invoice)
}

/** Changes the price and invoices the difference at once. If that is declined, nothing changes. */
export function changePrice(account: Account, subscription: Subscription, price: Price): void {
  const [item] = subscription.items.data
  if (price.currency !== item.price.currency)
    throw invalidRequest("The price must be in the subscription's currency.")
  const total = prorate(account, subscription, price.unit_amount - item.price.unit_amount)
  const { balance, sandbox } = account.get('customer', subscription.customer)
  if (total + balance > 0 && sandbox.outcome === 'declined')
    throw new HttpError(402, 'card_declined', 'Your card was declined.')
  item.price = price
  if (total) collect(account, issueInvoice(account, subscription, total, 'subscription_update'))
  account.emit('customer.subscription.updated', subscription)
}

/** Sets or lifts a cancellation. The portal, unlike the API, leaves `cancel_at_period_end` false. */
export function scheduleEnd(
  account: Account,
  subscription: Subscription,
  end: 'period_end' | number | null,
): void {
  subscription.cancel_at_period_end = end === 'period_end'
  subscription.cancel_at =
    end === 'period_end' ? subscription.items.data[0].current_period_end : end
  account.emit('customer.subscription.updated', subscription)
}

export function cancel(account: Account, subscription: Subscription, withCredit = false): void {
  const unused = prorate(account, subscription, subscription.items.data[0].price.unit_amount)
  setStatus(account, subscription, 'canceled')
  if (withCredit && unused)
    collect(account, issueInvoice(account, subscription, -unused, 'subscription_update'))
}

/** The share of a monthly amount that falls on the rest of the period. */
function prorate(account: Account, { status, items }: Subscription, amount: number): number {
  if (status === 'trialing') return 0
  const { current_period_start: start, current_period_end: end } = items.data[0]
  return Math.round((amount * (end - account.now)) / (end - start))
}
