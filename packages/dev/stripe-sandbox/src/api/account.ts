import type { App } from '@aloft/service'
import Stripe from 'stripe'
import { z } from 'zod'
import type { Account } from '../account.js'
import { listOf, page, since } from './fields.js'

const events = since.extend({ types: z.array(z.string()).max(20).optional() })
const configurations = page.extend({ is_default: z.stringbool().optional() })

export function addAccountRoutes(app: App, account: Account, webhookUrl: string): void {
  app.get('/events', { schema: { querystring: events } }, async ({ query }) =>
    listOf(
      account.events.filter(
        ({ type, created }) =>
          created >= query.created.gte && (query.types?.includes(type) ?? true),
      ),
      query,
    ),
  )

  app.get('/webhook_endpoints', { schema: { querystring: page } }, async ({ query }) => {
    const endpoint = { id: 'we_sandbox', url: webhookUrl, status: 'enabled', enabled_events: ['*'] }
    return listOf([{ ...endpoint, api_version: Stripe.API_VERSION }], query)
  })

  app.get(
    '/billing_portal/configurations',
    { schema: { querystring: configurations } },
    async ({ query }) => {
      const { portal } = account.settings
      const features = {
        payment_method_update: { enabled: true },
        subscription_cancel: { enabled: true, mode: 'at_period_end', proration_behavior: 'none' },
        subscription_update: { enabled: portal === 'plans' },
      }
      const saved = { id: 'bpc_sandbox', active: true, is_default: true, features }
      return listOf(portal === 'unsaved' ? [] : [saved], query)
    },
  )
}
