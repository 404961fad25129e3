import type { Account } from './account.js'
import { expire } from './checkout.js'
import { collect, finalize } from './invoices.js'
import { cancel, expireUpdate, renew } from './subscriptions.js'

interface Appointment {
  at: number
  keep(): void
}

/** Does all that falls due up to `time`, each at its own moment. Returns whether anything did. */
export function runUntil(account: Account, time: number): boolean {
  for (let kept = false; ; kept = true) {
    const [next] = [...appointments(account)].sort((a, b) => a.at - b.at)
    account.moveClockTo(Math.min(next?.at ?? time, time))
    if (!next || next.at > time) return kept
    next.keep()
  }
}

export function advanceClock(account: Account, seconds: number): void {
  runUntil(account, account.now + seconds)
  account.emit('test_helpers.test_clock.ready', account.clock)
}

/** Of those due at one moment, the first here is kept first. */
function* appointments(account: Account): Iterable<Appointment> {
  for (const session of account.list('checkout.session')) {
    if (session.status === 'open')
      yield { at: session.expires_at, keep: () => expire(account, session) }
  }
  for (const subscription of account.list('subscription')) {
    if (subscription.status === 'canceled') continue
    const { cancel_at, pending_update, status } = subscription
    if (pending_update)
      yield { at: pending_update.expires_at, keep: () => expireUpdate(account, subscription) }
    const end = subscription.items.data[0].current_period_end
    if (cancel_at) yield { at: cancel_at, keep: () => cancel(account, subscription) }
    if (status !== 'paused') yield { at: end, keep: () => renew(account, subscription, end) }
  }
  for (const invoice of account.list('invoice')) {
    const { automatically_finalizes_at: opensAt, next_payment_attempt: retryAt } = invoice
    if (opensAt) yield { at: opensAt, keep: () => collect(account, finalize(account, invoice)) }
    if (retryAt) yield { at: retryAt, keep: () => collect(account, invoice) }
  }
}
