import { invalidRequest } from '@aloft/service'
import type { Account } from './account.js'
import { balanceIn } from './customers.js'
import type { Change, Coupon, Invoice, Price, Subscription } from './objects.js'

export const PROMOTION_CODES = new Map<string, Coupon>([
  ['HALF', { percentOff: 50, duration: 'forever' }],
  ['FIRST', { percentOff: 100, duration: 'once' }],
])

/** Percent, by billing country. */
export const TAX_RATES = { DE: 19, FR: 20, HU: 27, US: 0 }

type Amounts = Pick<Invoice, 'total' | 'total_excluding_tax' | 'starting_balance' | 'amount_due'>

/** What a whole period costs, less the subscription's discount. */
export function rateOf({ sandbox }: Subscription, price: Price): number {
  return Math.round(price.unit_amount * (1 - (sandbox.coupon?.percentOff ?? 0) / 100))
}

/** The share of a period's amount that falls after `at`. */
export function shareAfter(at: number, { items }: Subscription, amount: number): number {
  const { current_period_start: start, current_period_end: end } = items.data[0]
  return Math.round((amount * Math.max(0, end - at)) / (end - start))
}

/** What an invoice comes to, with tax and the customer's credit. */
export function amountsOf(
  account: Account,
  subscription: Subscription,
  amount: number,
  price = subscription.items.data[0].price,
): Amounts {
  const customer = account.get('customer', subscription.customer)
  const percent = subscription.automatic_tax.enabled ? (customer.sandbox.taxPercent ?? 0) : 0
  const isInclusive = price.tax_behavior === 'inclusive'
  const total = isInclusive ? amount : Math.round((amount * (100 + percent)) / 100)
  const balance = balanceIn(customer, price.currency)
  return {
    total,
    total_excluding_tax: isInclusive ? Math.round((amount * 100) / (100 + percent)) : amount,
    starting_balance: balance,
    amount_due: Math.max(0, total + balance),
  }
}

/** Unused time is credited whether or not its invoice was paid, as at Stripe. */
export function changeTo(
  subscription: Subscription,
  price: Price,
  { at, prorate, endsTrial }: { at: number; prorate: boolean; endsTrial: boolean },
): Change {
  const { items, sandbox, status } = subscription
  const [{ price: old, current_period_start: start, current_period_end: end }] = items.data
  if (price.currency !== old.currency)
    throw invalidRequest("The price must be in the subscription's currency.")
  if (at < start || at > end) throw invalidRequest('proration_date must be in the current period.')
  const unbilled = { price, amount: null, rate: sandbox.rate, restartsAt: null }
  if (status === 'trialing' && !endsTrial) return unbilled

  const rate = rateOf(subscription, price)
  const unused = prorate ? shareAfter(at, subscription, sandbox.rate) : 0
  if (status === 'trialing' || price.recurring.interval !== old.recurring.interval)
    return { price, amount: rate - unused, rate, restartsAt: at }
  if (!prorate) return unbilled
  return { price, amount: shareAfter(at, subscription, rate) - unused, rate, restartsAt: null }
}
