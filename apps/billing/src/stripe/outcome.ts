import { type SessionFacts, wasPaidAfter } from './facts.js'

export type Outcome = 'open' | 'pending' | 'paid' | 'expired' | 'payment_failed'

const FAILED_INVOICE = ['void', 'uncollectible']
const FAILED_SUBSCRIPTION = ['incomplete_expired', 'canceled', 'past_due', 'unpaid']

/** An `active` subscription proves nothing: with a bank debit it is active before the money comes. */
export function outcomeOf({ status, payment, subscription }: SessionFacts): Outcome {
  if (status === 'expired') return 'expired'
  if (status !== 'complete') return 'open'
  // A debit can arrive after its subscription was cancelled, and then buys nothing.
  if (subscription && wasPaidAfter(subscription.invoice, subscription.endedAt))
    return 'payment_failed'
  const invoice = subscription?.invoice?.status ?? ''
  if (payment === 'paid' || payment === 'no_payment_required' || invoice === 'paid') return 'paid'
  const hasFailed =
    FAILED_INVOICE.includes(invoice) || FAILED_SUBSCRIPTION.includes(subscription?.status ?? '')
  return hasFailed ? 'payment_failed' : 'pending'
}
