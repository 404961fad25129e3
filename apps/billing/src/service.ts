import { openDatabase } from '@aloft/database'
import { Mailer } from '@aloft/mail'
import { HOUR_MS } from '@aloft/pacing'
import { createStripe, isFree, isLiveKey, loadPlans } from '@aloft/payments'
import { Outbox, openQueues, pdsChanged } from '@aloft/queue'
import {
  identityGuards,
  Readings,
  type Repeating,
  repeat,
  type Service,
  SettingsError,
} from '@aloft/service'
import { Cancellations } from './checkout/cancellations.js'
import { Changes } from './checkout/changes.js'
import { Checkout } from './checkout/checkout.js'
import { Room } from './checkout/room.js'
import { type Settings, settings } from './config.js'
import { migrations } from './db/migrations.js'
import type { Tables } from './db/tables.js'
import { FailedJobs } from './jobs/failed-jobs.js'
import { addGauges } from './jobs/metrics.js'
import { prune } from './jobs/prune.js'
import { SyncQueue, syncCustomer } from './jobs/sync-queue.js'
import { Tasks } from './jobs/tasks.js'
import { Postbox } from './mail/postbox.js'
import { Orders } from './orders/orders.js'
import { Reconciler } from './orders/reconciler.js'
import { StripeTurns } from './orders/turns.js'
import { Views } from './orders/views.js'
import { CustomerData, deleteAtStripe } from './personal-data/personal-data.js'
import { Catalogue } from './plans/catalogue.js'
import { Consents } from './plans/consents.js'
import { Credit } from './refunds/credit.js'
import { Disputes } from './refunds/disputes.js'
import { FailedRefunds } from './refunds/failed-refunds.js'
import { Refunds } from './refunds/refunds.js'
import { WindUp } from './refunds/wind-up.js'
import {
  addCustomerAdminRoutes,
  addCustomerListRoutes,
  addInviteRoutes,
  addJobRoutes,
  addRefundRoutes,
  addSummaryRoute,
} from './routes/admin.js'
import { addPersonalDataRoutes } from './routes/personal-data.js'
import { addShopRoutes } from './routes/shop.js'
import { addStripeAccountRoutes, addSubscriptionRoutes } from './routes/subscription.js'
import { addWebhookRoute } from './routes/webhooks.js'
import { EventPoll } from './stripe/event-poll.js'
import { Invoices } from './stripe/invoices.js'
import { Payments } from './stripe/payments.js'
import { PlanChanges } from './stripe/plan-changes.js'
import { Webhooks } from './stripe/webhooks.js'

const POLL_MS = 1_000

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
      imprintUrl: config.BRAND_IMPRINT_URL,
      dashboardUrl,
      leavingUrl: `${config.PUBLIC_URL}/help/leaving`,
    })
    const post: Repeating = keepUp(
      'Sending mail',
      POLL_MS,
      async () => (await postbox.sendNext()) && post.wake(),
    )

    const catalogue = await Catalogue.open(db, plans)
    const payments = new Payments(
      key ? createStripe(key, config.STRIPE_API_URL) : undefined,
      config,
    )
    const invoices = new Invoices(payments)
    const { TERMS_VERSION: version, BRAND_TERMS_URL: url } = config
    const consents = new Consents(db, version && url ? { version, url } : null)
    const stripeTurns = new StripeTurns(config.MAX_DB_CONNECTIONS)
    const orders = new Orders(db, catalogue, postbox, periods, stripeTurns, () => {
      outbox.wake()
      post.wake()
      working.wake()
    })
    const reconciler = new Reconciler(
      db,
      orders,
      payments,
      invoices,
      catalogue,
      postbox,
      periods,
      log,
    )
    const room = new Room(config, log)
    const checkout = new Checkout(db, orders, reconciler, payments, consents, room, {
      dashboardUrl,
      domain: config.PDS_DOMAIN,
    })
    const planChanges = new PlanChanges(payments, invoices)
    const changes = new Changes(orders, reconciler, checkout, payments, planChanges, consents)
    const cancellations = new Cancellations(orders, reconciler, payments, periods)
    const views = new Views(db, orders, catalogue, consents)
    const windUp = new WindUp(db, payments, invoices, postbox, log)
    const disputes = new Disputes(db, orders, payments, postbox, config, log)
    const credit = new Credit(db, orders, payments, invoices, postbox)
    const operator = config.BILLING_ALERT_EMAIL
    const failedRefunds = new FailedRefunds(db, orders, payments, postbox, operator, shell)
    const tasks = new Tasks(db, {
      subscription: (task) => windUp.subscription(task),
      checkout: (task) => windUp.checkout(task),
      dispute: (task) => disputes.follow(task),
      refund: (task) => failedRefunds.report(task),
      credit: (task) => credit.review(task),
    })
    const working: Repeating = keepUp(
      'Running tasks',
      POLL_MS,
      async () => (await tasks.runNext()) && working.wake(),
    )
    const syncs = new SyncQueue(db, queues, log)
    const customerData = new CustomerData(db, orders, cancellations, payments)
    const failedJobs = new FailedJobs(db, outbox)

    queues.consume(syncCustomer, ({ userId }) => reconciler.sync(userId))
    queues.consume(deleteAtStripe, (job) => customerData.deleteAtStripe(job.stripeCustomerId))
    queues.consume(pdsChanged, (change) => orders.onPdsChanged(change))
    keepUp('Looking for orders that are due', POLL_MS, () => syncs.sweep())
    keepUp('Looking for plans with new limits', periods.reconcile, () => orders.flagOutdated())
    keepUp('Pruning events and mail', HOUR_MS, () => prune(db))
    addGauges(new Readings(metrics, 'aloft_billing'), db, failedJobs)

    Object.assign(app.guards, identityGuards(config.IDENTITY_SECRET, 'billing'))
    addShopRoutes(app, catalogue, checkout, consents, config)
    addSubscriptionRoutes(app, {
      catalogue,
      orders,
      views,
      checkout,
      changes,
      cancellations,
      syncs,
    })
    addStripeAccountRoutes(app, db, payments, invoices)
    addCustomerAdminRoutes(app, views, reconciler, cancellations, orders, db)
    addCustomerListRoutes(app, views, config)
    addSummaryRoute(app, db, catalogue, failedJobs)
    addRefundRoutes(app, new Refunds(db, orders, catalogue, invoices, postbox), disputes)
    addPersonalDataRoutes(app, customerData)
    addJobRoutes(app, failedJobs)
    addInviteRoutes(app, db, catalogue)
    if (key && secret) {
      const webhooks = new Webhooks(db, { secret, live: isLiveKey(key) }, metrics)
      await addWebhookRoute(app, webhooks, (userId) => syncs.request(userId))
      const poll = new EventPoll(db, payments, webhooks, periods.reconcile)
      keepUp("Listing Stripe's events", POLL_MS, () => poll.run((userId) => syncs.request(userId)))
    }
  },
}
