import { type App, html } from '@aloft/service'
import { z } from 'zod'
import type { Account } from '../account.js'
import { advanceClock } from '../clock.js'
import { DAY } from '../objects.js'
import { day, describePrice, show } from './parts.js'

const body = z.object({ days: z.coerce.number().positive().max(366) })

/** The clock, and every subscription with a link to its latest invoice. */
export function addHomePage(app: App, account: Account): void {
  app.get('/', async (_request, reply) => {
    const subscriptions = account.list('subscription').map(
      ({ id, metadata, items, status, latest_invoice }) =>
        html`<li>${metadata.user_email ?? ''} ${describePrice(account, items.data[0].price)}, ${status}
          (<a href="/invoices/${latest_invoice}">latest invoice</a>, <a href="/subscriptions/${id}">manage</a>)</li>`,
    )
    return show(
      reply,
      html`<h2>Clock</h2><p>Here it is ${day(account.now)}. The clock cannot go back.</p>
      <form method="post" action="/clock">
        <label>Days <input name="days" type="number" value="31" min="1" max="366"></label>
        <button>Move the clock</button></form>
      <h2>Subscriptions</h2>${subscriptions.length > 0 ? html`<ul>${subscriptions}</ul>` : html`<p>None yet.</p>`}`,
    )
  })

  app.post('/clock', { schema: { body } }, async (request, reply) => {
    advanceClock(account, Math.round(request.body.days * DAY))
    if (request.headers.accept?.includes('text/html')) return reply.redirect('/', 303)
    return { now: new Date(account.now * 1000).toISOString() }
  })
}
