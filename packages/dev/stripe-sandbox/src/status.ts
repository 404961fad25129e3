import type { Account } from './account.js'
import { type Change, type Invoice, periodEndAfter, type Subscription } from './objects.js'

/** Newest first. */
function invoicesOf(account: Account, { id }: Subscription): Invoice[] {
  return account
    .list('invoice')
    .filter(({ parent }) => parent.subscription_details.subscription === id)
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
    subscription.schedule = null
    dropPendingUpdate(subscription)
    // Stripe stops collecting, but an open invoice can still be paid on its page.
    for (const invoice of invoicesOf(account, subscription)) {
      invoice.auto_advance = false
      invoice.automatically_finalizes_at = invoice.next_payment_attempt = null
    }
  }
  account.emit(
    `customer.subscription.${status === 'canceled' ? 'deleted' : 'updated'}`,
    subscription,
  )
}

/** An overdue subscription is active again once its newest invoice is no longer owed. */
export function reviewStatus(account: Account, subscription: Subscription): void {
  if (subscription.status !== 'past_due' && subscription.status !== 'unpaid') return
  const newest = invoicesOf(account, subscription).find(
    ({ status }) => status !== 'draft' && status !== 'void',
  )
  if (newest?.status !== 'open') setStatus(account, subscription, 'active')
}

export function applyChange(account: Account, subscription: Subscription, change: Change): void {
  const [item] = subscription.items.data
  item.price = change.price
  subscription.sandbox.rate = change.rate
  if (change.restartsAt !== null) {
    const end = periodEndAfter(change.restartsAt, change.price)
    if (subscription.cancel_at === item.current_period_end) subscription.cancel_at = end
    item.current_period_start = change.restartsAt
    item.current_period_end = end
    if (subscription.status === 'trialing') {
      subscription.status = 'active'
      subscription.trial_end = change.restartsAt
    }
  }
  dropPendingUpdate(subscription)
  account.emit('customer.subscription.updated', subscription)
}

export function dropPendingUpdate(subscription: Subscription): void {
  subscription.pending_update = null
  delete subscription.sandbox.pending
}
