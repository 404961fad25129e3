import { type App, type Html, html, sendPage } from '@aloft/service'
import { z } from 'zod'
import type { Account, Checkout } from './account.js'

const TITLE = 'Stripe sandbox'
const params = z.object({ id: z.string() })
const body = z.object({ outcome: z.enum(['paid', 'pending', 'declined']) })

export function addPaymentPage(app: App, account: Account): void {
  app.get('/pay/:id', { schema: { params } }, async (request, reply) =>
    sendPage(reply, TITLE, describe(account.checkout(request.params.id))),
  )
  app.post('/pay/:id', { schema: { params, body } }, async (request, reply) => {
    const checkout = account.checkout(request.params.id)
    const { outcome } = request.body
    account.pay(checkout, outcome)
    if (checkout.session.status === 'expired')
      return sendPage(reply.code(410), TITLE, describe(checkout))
    if (outcome !== 'declined') return reply.redirect(checkout.session.success_url, 303)
    return sendPage(
      reply,
      TITLE,
      html`<p role="alert">The payment was declined.</p>${describe(checkout)}`,
    )
  })
}

function describe({ session, price, subscription }: Checkout): Html {
  const amount = new Intl.NumberFormat('en', {
    style: 'currency',
    currency: price.currency,
  }).format((price.unit_amount ?? 0) / 100)
  const isPayable = session.status === 'open' || subscription?.latest_invoice.status === 'open'
  const form = html`<form method="post">
    <button name="outcome" value="paid">Pay</button>
    <button name="outcome" value="pending">Leave the payment pending</button>
    <button name="outcome" value="declined">Decline</button></form>`
  return html`<aside>This is a sandbox, not Stripe. No money moves.</aside>
    <p><strong>${price.product.name}</strong>: ${amount} a month for ${session.metadata?.pds_hostname_base ?? ''}</p>
    ${isPayable ? form : html`<p>This checkout is ${session.status ?? 'closed'}.</p>`}`
}
