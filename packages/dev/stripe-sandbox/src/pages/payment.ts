import { type App, type Html, html } from '@aloft/service'
import { z } from 'zod'
import type { Account } from '../account.js'
import { isDelayed, pay } from '../checkout.js'
import { settle } from '../invoices.js'
import type { Invoice, Session } from '../objects.js'
import { buttons, day, describePrice, money, outcome, params, show } from './parts.js'

const paying = { schema: { params, body: z.object({ outcome }) } }
const DECLINED = html`<p role="alert">The payment was declined.</p>`

/** The checkout page, and each invoice's own. */
export function addPaymentPages(app: App, account: Account): void {
  app.get('/pay/:id', { schema: { params } }, async (request, reply) =>
    show(reply, describeSession(account, account.get('checkout.session', request.params.id))),
  )
  app.post('/pay/:id', paying, async ({ params, body }, reply) => {
    const session = account.get('checkout.session', params.id)
    pay(account, session, body.outcome)
    if (session.status === 'expired')
      return show(reply.code(410), describeSession(account, session))
    if (body.outcome !== 'declined') return reply.redirect(session.success_url, 303)
    return show(reply, html`${DECLINED}${describeSession(account, session)}`)
  })

  app.get('/invoices/:id', { schema: { params } }, async (request, reply) =>
    show(reply, describeInvoice(account.get('invoice', request.params.id))),
  )
  app.post('/invoices/:id', paying, async ({ params, body }, reply) => {
    const invoice = account.get('invoice', params.id)
    const session = account.list('checkout.session').find((each) => each.invoice === invoice.id)
    if (session) pay(account, session, body.outcome)
    else settle(account, invoice, body.outcome)
    return show(
      reply,
      html`${body.outcome === 'declined' ? DECLINED : ''}${describeInvoice(invoice)}`,
    )
  })
}

function describeSession(account: Account, session: Session): Html {
  const { price, trialDays } = session.sandbox
  const hostname = session.metadata?.pds_hostname_base
  const form = buttons(
    'outcome',
    {
      paid: 'Pay',
      pending: 'Leave the payment pending',
      declined: 'Decline',
    },
    'paid',
  )
  return html`<p>${describePrice(account, account.get('price', price))}${hostname ? ` for ${hostname}` : ''}${trialDays ? `, after ${trialDays} days free` : ''}</p>
    ${session.status === 'open' || isDelayed(account, session) ? form : html`<p>This checkout is ${session.status ?? 'closed'}.</p>`}
    ${session.cancel_url ? html`<p><a href="${session.cancel_url}">Go back</a></p>` : ''}`
}

function describeInvoice({
  id,
  number,
  created,
  status,
  currency,
  total,
  amount_due,
}: Invoice): Html {
  return html`<h2>Invoice ${number ?? id}</h2>
    <p>Issued on ${day(created)} for ${money(total, currency)}, or ${money(amount_due, currency)} after any credit. It is ${status ?? 'a draft'}.</p>
    ${status === 'open' ? buttons('outcome', { paid: 'Pay', declined: 'Decline' }, 'paid') : ''}`
}
