import { type App, html } from '@aloft/service'
import { z } from 'zod'
import type { Account } from '../account.js'
import { liveCustomer } from '../customers.js'
import { attachSchedule, deleteCustomer, pause, resume } from '../dashboard.js'
import type { Subscription } from '../objects.js'
import { settingsForm } from '../settings.js'
import { cancel } from '../subscriptions.js'
import { buttons, describePrice, params, show } from './parts.js'

const action = z.enum(['pause', 'resume', 'schedule', 'cancel', 'delete'])
type Action = z.output<typeof action>

const LABELS: Record<Action, string> = {
  pause: 'Pause',
  resume: 'Resume',
  schedule: 'Attach a schedule',
  cancel: 'Cancel at once',
  delete: 'Delete the customer',
}
const ACTIONS: Record<Action, (account: Account, subscription: Subscription) => unknown> = {
  pause,
  resume,
  schedule: attachSchedule,
  cancel,
  delete: (account, { customer }) => deleteCustomer(account, liveCustomer(account, customer)),
}

/** What an operator can do in Stripe's dashboard. */
export function addDashboard(app: App, account: Account): void {
  app.get('/subscriptions/:id', { schema: { params } }, async (request, reply) => {
    const { items, status, schedule } = account.get('subscription', request.params.id)
    return show(
      reply,
      html`<h2>Subscription</h2>
      <p>${describePrice(account, items.data[0].price)}. It is ${status}${schedule ? ', with a schedule' : ''}.</p>
      ${buttons('action', status === 'canceled' ? { delete: LABELS.delete } : LABELS)}
      <p><a href="/">Go back</a></p>`,
    )
  })
  app.post(
    '/subscriptions/:id',
    { schema: { params, body: z.object({ action }) } },
    async ({ params, body }, reply) => {
      ACTIONS[body.action](account, account.get('subscription', params.id))
      return reply.redirect(`/subscriptions/${params.id}`, 303)
    },
  )

  app.post(
    '/settings',
    { schema: { summary: "Replace the account's settings", body: settingsForm } },
    async ({ body }) => Object.assign(account.settings, body),
  )
}
