import { invalidRequest } from '@aloft/service'
import { type Account, newId } from './account.js'
import { addToBalance, balanceIn } from './customers.js'
import {
  type Change,
  DAY,
  type Invoice,
  type Outcome,
  paymentFor,
  type Subscription,
} from './objects.js'
import { amountsOf } from './pricing.js'
import { applyChange, dropPendingUpdate, reviewStatus, setStatus } from './status.js'

/** Days from each failed attempt to the next. After the last, the account's settings decide. */
const RETRY_DAYS = [3, 5, 7]

export function draftInvoice(
  account: Account,
  subscription: Subscription,
  amount: number,
  reason: Invoice['billing_reason'],
  price = subscription.items.data[0].price,
): Invoice {
  const id = newId('in')
  subscription.latest_invoice = id
  return account.add<Invoice>({
    id,
    object: 'invoice',
    number: null,
    status: 'draft',
    billing_reason: reason,
    created: account.now,
    currency: price.currency,
    ...amountsOf(account, subscription, amount, price),
    amount_paid: 0,
    post_payment_credit_notes_amount: 0,
    auto_advance: true,
    automatically_finalizes_at: null,
    attempt_count: 0,
    next_payment_attempt: null,
    hosted_invoice_url: null,
    invoice_pdf: null,
    customer: subscription.customer,
    status_transitions: { paid_at: null },
    parent: {
      subscription_details: { subscription: subscription.id, metadata: subscription.metadata },
    },
    sandbox: { isProcessing: false },
  })
}

/** Opens a draft, less the customer's credit. A negative total becomes credit. */
export function finalize(account: Account, invoice: Invoice): Invoice {
  const customer = account.get('customer', invoice.customer)
  const numbered = account.list('invoice').filter(({ number }) => number).length
  invoice.starting_balance = balanceIn(customer, invoice.currency)
  invoice.amount_due = Math.max(0, invoice.total + invoice.starting_balance)
  addToBalance(customer, invoice.currency, invoice.total - invoice.amount_due)
  invoice.status = 'open'
  invoice.number = `SANDBOX-${String(numbered + 1).padStart(4, '0')}`
  invoice.automatically_finalizes_at = null
  invoice.hosted_invoice_url = `${account.origin()}/invoices/${invoice.id}`
  return invoice
}

/** Charges the customer's saved payment method. */
export function collect(account: Account, invoice: Invoice): void {
  const { outcome } = account.get('customer', invoice.customer).sandbox
  invoice.next_payment_attempt = null
  settle(account, invoice, invoice.amount_due === 0 ? 'paid' : outcome)
}

/** An uncollectible invoice can still be paid. */
export function isPayable({ status }: Invoice): boolean {
  return status === 'open' || status === 'uncollectible'
}

/** Ends an attempt to pay an invoice. A pending one leaves it open. */
export function settle(account: Account, invoice: Invoice, outcome: Outcome): void {
  if (!isPayable(invoice)) return
  invoice.next_payment_attempt = null
  invoice.sandbox.isProcessing = outcome === 'pending'
  if (outcome === 'pending') return
  invoice.attempt_count += 1
  if (outcome === 'paid') markPaid(account, invoice)
  else markFailed(account, invoice, outcome)
}

/** Gives up on an invoice. A void one returns the credit that it used. */
export function writeOff(
  account: Account,
  invoice: Invoice,
  status: 'void' | 'uncollectible',
): void {
  if (invoice.sandbox.isProcessing)
    throw invalidRequest('An invoice cannot be changed while a payment on it is pending.')
  if (!isPayable(invoice) || invoice.status === status)
    throw invalidRequest(`An invoice that is ${invoice.status} cannot be made ${status}.`)
  const subscription = subscriptionOf(account, invoice)
  invoice.status = status
  invoice.next_payment_attempt = null
  if (status === 'void') {
    const customer = account.get('customer', invoice.customer)
    addToBalance(customer, invoice.currency, invoice.amount_due - invoice.total)
  }
  if (pendingChange(subscription, invoice)) dropPendingUpdate(subscription)
  account.emit(status === 'void' ? 'invoice.voided' : 'invoice.marked_uncollectible', invoice)
  reviewStatus(account, subscription)
}

function markPaid(account: Account, invoice: Invoice): void {
  const subscription = subscriptionOf(account, invoice)
  invoice.status = 'paid'
  invoice.amount_paid = invoice.amount_due
  // A script can pay in the same second as the cancellation, which no person can.
  invoice.status_transitions.paid_at = Math.max(account.now, (subscription.ended_at ?? 0) + 1)
  if (invoice.amount_paid > 0) for (const part of paymentFor(invoice)) account.add(part)
  account.emit('invoice.paid', invoice)
  const change = pendingChange(subscription, invoice)
  if (change) applyChange(account, subscription, change)
  reviewStatus(account, subscription)
}

function markFailed(account: Account, invoice: Invoice, outcome: Outcome): void {
  const subscription = subscriptionOf(account, invoice)
  account.emit('invoice.payment_failed', invoice)
  if (outcome === 'authenticate') account.emit('invoice.payment_action_required', invoice)
  // As at Stripe, the subscription stays `active` when its first debit fails.
  if (invoice.billing_reason === 'subscription_create') {
    writeOff(account, invoice, 'void')
    return
  }
  const isCollected = invoice.status === 'open' && !pendingChange(subscription, invoice)
  if (!isCollected || ['canceled', 'paused'].includes(subscription.status)) return
  const days = RETRY_DAYS[invoice.attempt_count - 1]
  if (days) invoice.next_payment_attempt = account.now + days * DAY
  setStatus(account, subscription, days ? 'past_due' : account.settings.afterRetries)
}

/** The change that paying this invoice would make. */
function pendingChange(subscription: Subscription, invoice: Invoice): Change | undefined {
  return subscription.latest_invoice === invoice.id ? subscription.sandbox.pending : undefined
}

function subscriptionOf(account: Account, { parent }: Invoice): Subscription {
  return account.get('subscription', parent.subscription_details.subscription)
}
