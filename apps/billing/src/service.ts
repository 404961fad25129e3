import { openDatabase } from '@aloft/database'
import { Outbox, openQueues } from '@aloft/queue'
import { customerGuard, type Service } from '@aloft/service'
import { Checkout } from './checkout/checkout.js'
import { Fulfilment } from './checkout/fulfilment.js'
import { type Settings, settings } from './config.js'
import { migrations } from './db/migrations.js'
import type { Tables } from './db/tables.js'
import { loadPlans } from './plans/plans.js'
import { addCustomerRoutes } from './routes/customer.js'
import { addWebhookRoute } from './routes/webhooks.js'
import { createStripe } from './stripe/client.js'
import { checkoutChanged, Webhooks } from './stripe/webhooks.js'

export const billing: Service<Settings> = {
  name: 'billing',
  settings,
  async build(config, shell) {
    const { app, log, defer } = shell
    const plans = loadPlans(config.PLANS_FILE)
    const stripe = createStripe(config.STRIPE_SECRET_KEY, config.STRIPE_API_URL)
    const { db } = await openDatabase<Tables>(shell, config, 'billing', migrations)
    const queues = await openQueues(shell, config)
    const outbox = new Outbox('billing', db, queues, log)
    defer(() => outbox.stop())

    const fulfilment = new Fulfilment(db, stripe, plans, log)
    const checkout = new Checkout(db, stripe, fulfilment, {
      publicUrl: config.PUBLIC_URL,
      domain: config.PDS_DOMAIN,
    })
    const webhooks = new Webhooks(db, stripe, {
      secret: config.STRIPE_WEBHOOK_SECRET,
      live: /^.k_live_/.test(config.STRIPE_SECRET_KEY),
    })
    queues.consume(checkoutChanged, async ({ sessionId }) => {
      await fulfilment.settle(sessionId)
      outbox.wake()
    })

    addCustomerRoutes(app, customerGuard(config.IDENTITY_SECRET, 'billing'), plans, checkout)
    await addWebhookRoute(app, webhooks, () => outbox.wake())
  },
}
