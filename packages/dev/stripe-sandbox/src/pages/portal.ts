import { formatMoney } from '@aloft/api/billing'
import { type App, type Html, html } from '@aloft/service'
import { z } from 'zod'
import type { Account } from '../account.js'
import { collect } from '../invoices.js'
import type { Invoice, Portal, Subscription } from '../objects.js'
import { scheduleEnd } from '../subscriptions.js'
import { buttons, day, describePrice, params, show } from './parts.js'

const outcome = z.enum(['paid', 'declined', 'authenticate', 'pending'])
const body = z.object({ action: z.enum(['cancel', 'renew']), outcome }).partial()
const METHODS = {
  paid: 'A card that works',
  declined: 'A card that is declined',
  authenticate: 'A card that needs 3-D Secure',
  pending: 'A slow bank debit',
}

export function addPortal(app: App, account: Account): void {
  app.get('/portal/:id', { schema: { params } }, async (request, reply) =>
    show(reply, describe(account, account.get('billing_portal.session', request.params.id))),
  )
  app.post('/portal/:id', { schema: { params, body } }, async (request, reply) => {
    const portal = account.get('billing_portal.session', request.params.id)
    const { action, outcome } = request.body
    const subscription = subscriptionOf(account, portal)
    if (action && subscription) {
      const end = subscription.items.data[0].current_period_end
      scheduleEnd(account, subscription, action === 'cancel' ? end : null)
    }
    if (outcome) {
      account.get('customer', portal.customer).sandbox.outcome = outcome
      for (const invoice of invoicesOf(account, portal))
        if (invoice.next_payment_attempt) collect(account, invoice)
    }
    return reply.redirect(portal.url, 303)
  })
}

function subscriptionOf(account: Account, portal: Portal): Subscription | undefined {
  return account
    .list('subscription')
    .find(({ customer, status }) => customer === portal.customer && status !== 'canceled')
}

function invoicesOf(account: Account, portal: Portal): Invoice[] {
  return account
    .list('invoice')
    .filter(({ customer, status }) => customer === portal.customer && status !== 'draft')
}

function describe(account: Account, portal: Portal): Html {
  const subscription = subscriptionOf(account, portal)
  const invoices = invoicesOf(account, portal).map(
    ({ id, created, total, currency, status }) =>
      html`<li><a href="/invoices/${id}">${day(created)}</a>: ${formatMoney(total, currency)}, ${status ?? ''}</li>`,
  )
  return html`<h2>Subscription</h2>
    ${subscription ? describeSubscription(account, subscription) : html`<p>You have none.</p>`}
    <h2>Payment method</h2>
    <p>${METHODS[account.get('customer', portal.customer).sandbox.outcome]}. Change it to:</p>
    ${buttons('outcome', METHODS)}
    <h2>Invoices</h2><ul>${invoices}</ul>
    <p><a href="${portal.return_url}">Go back</a></p>`
}

function describeSubscription(account: Account, { items, cancel_at }: Subscription): Html {
  const [{ price, current_period_end }] = items.data
  return html`<p>${describePrice(account, price)}. It ${cancel_at ? 'ends' : 'renews'} on ${day(cancel_at ?? current_period_end)}.</p>
    ${buttons('action', cancel_at ? { renew: 'Keep the subscription' } : { cancel: 'Cancel the subscription' })}`
}
