import { openDatabase } from '@aloft/database'
import { Mailer } from '@aloft/mail'
import { createStripe, isFree, loadPlans } from '@aloft/payments'
import { Outbox, openQueues, pdsChanged } from '@aloft/queue'
import {
  identityGuards,
  Readings,
  type Repeating,
  repeat,
  type Service,
  SettingsError,
} from '@aloft/service'
import { Changes } from './checkout/changes.js'
import { Checkout } from './checkout/checkout.js'
import { type Settings, settings } from './config.js'
import { migrations } from './db/migrations.js'
import type { Tables } from './db/tables.js'
import { FailedJobs } from './jobs/failed-jobs.js'
import { addGauges } from './jobs/metrics.js'
import { prune } from './jobs/prune.js'
import { SyncQueue, syncCustomer } from './jobs/sync-queue.js'
import { Postbox } from './mail/postbox.js'
import { Orders } from './orders/orders.js'
import { Reconciler } from './orders/reconciler.js'
import { Views } from './orders/views.js'
import { Catalogue } from './plans/catalogue.js'
import { addCustomerAdminRoutes, addInviteRoutes, addJobRoutes } from './routes/admin.js'
import { addShopRoutes } from './routes/shop.js'
import { addStripeAccountRoutes, addSubscriptionRoutes } from './routes/subscription.js'
import { addWebhookRoute } from './routes/webhooks.js'
import { Payments } from './stripe/payments.js'
import { Webhooks } from './stripe/webhooks.js'

const POLL_MS = 1_000
const PRUNE_MS = 3_600_000

export const billing: Service<Settings> = {
  name: 'billing',
  settings,
  async build(config, shell) {
    const { app, log, metrics, defer } = shell
    const { STRIPE_SECRET_KEY: key, STRIPE_WEBHOOK_SECRET: secret } = config
    const plans = loadPlans(config.PLANS_FILE)
    if (!key && !plans.every(isFree))
      throw new SettingsError(
        'STRIPE_SECRET_KEY is not set: expected a Stripe key, as some plans have a price',
      )
    const dashboardUrl = `${config.PUBLIC_URL}/dashboard`
    const periods = {
      grace: config.GRACE_PERIOD,
      retention: config.RETENTION_PERIOD,
      reconcile: config.RECONCILE_INTERVAL,
    }
    function keepUp(name: string, pauseMs: number, task: () => Promise<unknown>): Repeating {
      const loop = repeat(name, pauseMs, log, task)
      defer(() => loop.stop())
      return loop
    }

    const { db } = await openDatabase<Tables>(shell, config, 'billing', migrations)
    const queues = await openQueues(shell, config)
    const outbox = new Outbox('billing', db, queues, log)
    defer(() => outbox.stop())
    const postbox = new Postbox(db, new Mailer(config, log), {
      name: config.BRAND_NAME,
      dashboardUrl,
    })
    const post: Repeating = keepUp(
      'Sending mail',
      POLL_MS,
      async () => (await postbox.sendNext()) && post.wake(),
    )

    const catalogue = await Catalogue.open(db, plans)
    const payments = new Payments(
      key ? createStripe(key, config.STRIPE_API_URL) : undefined,
      dashboardUrl,
    )
    const orders = new Orders(db, catalogue, postbox, periods, () => {
      outbox.wake()
      post.wake()
    })
    const reconciler = new Reconciler(db, orders, payments, catalogue, postbox, periods, log)
    const checkout = new Checkout(db, orders, reconciler, payments, {
      dashboardUrl,
      domain: config.PDS_DOMAIN,
    })
    const changes = new Changes(orders, reconciler, checkout, payments, periods)
    const views = new Views(db, orders, catalogue)
    const syncs = new SyncQueue(db, queues, log)
    const failedJobs = new FailedJobs(db, outbox)

    queues.consume(syncCustomer, ({ userId }) => reconciler.sync(userId))
    queues.consume(pdsChanged, (change) => orders.onPdsChanged(change))
    keepUp('Looking for orders that are due', POLL_MS, () => syncs.sweep())
    keepUp('Pruning events and mail', PRUNE_MS, () => prune(db))
    addGauges(new Readings(metrics, 'aloft_billing'), db, failedJobs)

    Object.assign(app.guards, identityGuards(config.IDENTITY_SECRET, 'billing'))
    addShopRoutes(app, catalogue, checkout, config)
    addSubscriptionRoutes(app, { catalogue, orders, views, checkout, changes, syncs })
    addStripeAccountRoutes(app, db, payments)
    addCustomerAdminRoutes(app, views, reconciler, changes)
    addJobRoutes(app, failedJobs)
    addInviteRoutes(app, db, catalogue)
    if (key && secret) {
      const webhooks = new Webhooks(db, { secret, live: /^.k_live_/.test(key) }, metrics)
      await addWebhookRoute(app, webhooks, (userId) => syncs.request(userId))
    }
  },
}
