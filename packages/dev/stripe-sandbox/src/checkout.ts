import { invalidRequest } from '@aloft/service'
import { type Account, newId } from './account.js'
import { settle } from './invoices.js'
import type { Coupon, Outcome, Session } from './objects.js'
import { subscribe } from './subscriptions.js'

/** What a customer enters on the payment page. */
interface Details {
  taxPercent?: number
  coupon?: Coupon
}

export function expire(account: Account, session: Session): void {
  if (session.status !== 'open') throw invalidRequest('Only an open session can be expired.')
  session.status = 'expired'
  session.url = null
  account.emit('checkout.session.expired', session)
}

export function isDelayed(account: Account, { invoice }: Session): boolean {
  return invoice !== null && account.get('invoice', invoice).status === 'open'
}

/** Pays an open session, or ends the delayed payment of a completed one. A declined card changes nothing. */
export function pay(
  account: Account,
  session: Session,
  outcome: Outcome,
  details: Details = {},
): void {
  if (session.status === 'open' && outcome !== 'declined') {
    complete(account, session, outcome, details)
  } else if (session.invoice && isDelayed(account, session) && outcome !== 'pending') {
    settle(account, account.get('invoice', session.invoice), outcome)
    if (outcome === 'paid') session.payment_status = 'paid'
    const ending = outcome === 'paid' ? 'succeeded' : 'failed'
    account.emit(`checkout.session.async_payment_${ending}`, session)
  }
}

function complete(account: Account, session: Session, outcome: Outcome, details: Details): void {
  session.customer ??= account.add({
    id: newId('cus'),
    object: 'customer',
    email: session.customer_email,
    balance: 0,
    currency: null,
    sandbox: { outcome: 'paid' },
  }).id
  const customer = account.get('customer', session.customer)
  customer.sandbox.outcome = 'paid'
  customer.sandbox.taxPercent = details.taxPercent
  const subscription = subscribe(account, customer, session, details.coupon)
  const invoice = account.get('invoice', subscription.latest_invoice)
  const isFree = invoice.amount_due === 0
  settle(account, invoice, isFree ? 'paid' : outcome)
  session.subscription = subscription.id
  session.invoice = invoice.id
  session.status = 'complete'
  session.url = null
  if (isFree) session.payment_status = 'no_payment_required'
  else if (outcome === 'paid') session.payment_status = 'paid'
  account.emit('checkout.session.completed', session)
}
