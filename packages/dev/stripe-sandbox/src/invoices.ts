import { type Account, newId } from './account.js'
import { DAY, type Invoice, type Outcome, type Subscription } from './objects.js'

/** Days from each failed attempt to the next. After the last, the subscription is cancelled. */
const RETRY_DAYS = [3, 5, 7]

/** Issues an invoice, less the customer's credit. A negative total becomes credit. */
export function issueInvoice(
  account: Account,
  subscription: Subscription,
  total: number,
  reason: Invoice['billing_reason'],
): Invoice {
  const customer = account.get('customer', subscription.customer)
  const owed = total + customer.balance
  customer.balance = Math.min(0, owed)
  const id = newId('in')
  subscription.latest_invoice = id
  return account.add({
    id,
    object: 'invoice',
    number: `SANDBOX-${String(account.list('invoice').length + 1).padStart(4, '0')}`,
    status: 'open',
    billing_reason: reason,
    created: account.now,
    currency: subscription.items.data[0].price.currency,
    total,
    amount_due: Math.max(0, owed),
    attempt_count: 0,
    next_payment_attempt: null,
    hosted_invoice_url: `${account.origin()}/invoices/${id}`,
    invoice_pdf: null,
    customer: customer.id,
    parent: {
      subscription_details: { subscription: subscription.id, metadata: subscription.metadata },
    },
  })
}

/** Charges the customer's saved payment method. */
export function collect(account: Account, invoice: Invoice): void {
  const { outcome } = account.get('customer', invoice.customer).sandbox
  invoice.next_payment_attempt = null
  settle(account, invoice, invoice.amount_due === 0 ? 'paid' : outcome)
}

/** Ends an attempt to pay an open invoice. A pending one leaves it open. */
export function settle(account: Account, invoice: Invoice, outcome: Outcome): void {
  if (invoice.status !== 'open' || outcome === 'pending') return
  const subscription = account.get('subscription', invoice.parent.subscription_details.subscription)
  invoice.attempt_count += 1
  invoice.next_payment_attempt = null
  if (outcome === 'paid') {
    invoice.status = 'paid'
    account.emit('invoice.paid', invoice)
    if (subscription.status === 'past_due') setStatus(account, subscription, 'active')
    return
  }

  account.emit('invoice.payment_failed', invoice)
  if (invoice.billing_reason === 'subscription_create') {
    // As at Stripe, the subscription stays `active` when its first debit fails.
    invoice.status = 'void'
    account.emit('invoice.voided', invoice)
  } else if (subscription.status !== 'canceled') {
    const days = RETRY_DAYS[invoice.attempt_count - 1]
    if (days) invoice.next_payment_attempt = account.now + days * DAY
    setStatus(account, subscription, days ? 'past_due' : 'canceled')
  }
}

export function setStatus(
  account: Account,
  subscription: Subscription,
  status: Subscription['status'],
): void {
  if (subscription.status === status) return
  subscription.status = status
  if (status === 'canceled') {
    subscription.ended_at = account.now
    account.get('invoice', subscription.latest_invoice).next_payment_attempt = null
  }
  account.emit(
    `customer.subscription.${status === 'canceled' ? 'deleted' : 'updated'}`,
    subscription,
  )
}
