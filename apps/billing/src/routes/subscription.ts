import { billing } from '@aloft/api/billing'
import { type App, implement } from '@aloft/service'
import type { Cancellations } from '../checkout/cancellations.js'
import type { Changes } from '../checkout/changes.js'
import type { Checkout } from '../checkout/checkout.js'
import { stripeCustomerOf } from '../db/customers.js'
import type { Db } from '../db/tables.js'
import type { SyncQueue } from '../jobs/sync-queue.js'
import { noSubscription, type Orders } from '../orders/orders.js'
import type { Views } from '../orders/views.js'
import type { Catalogue } from '../plans/catalogue.js'
import { noBillingAccount } from '../stripe/errors.js'
import type { Invoices } from '../stripe/invoices.js'
import type { Payments } from '../stripe/payments.js'

/** A customer who is watching their checkout has it read this often, in case its webhook is slow. */
const WATCHED_SYNC_MS = 5_000

export function addSubscriptionRoutes(
  app: App,
  parts: {
    catalogue: Catalogue
    orders: Orders
    views: Views
    checkout: Checkout
    changes: Changes
    cancellations: Cancellations
    syncs: SyncQueue
  },
): void {
  const { catalogue, orders, views, checkout, changes, cancellations, syncs } = parts

  implement(app, billing.subscription, async ({ caller: { id, email } }) => {
    const order = await orders.newest(id)
    if (order?.isLive && order.email !== email) await orders.changeEmail(id, email)
    const age = Date.now() - (order?.syncedAt?.getTime() ?? 0)
    if (order?.checkout === 'open' && !order.error && age > WATCHED_SYNC_MS) syncs.request(id)
    return views.of(id)
  })

  implement(app, billing.quote, async ({ query: { plan, interval }, caller }) => ({
    quote: await changes.quote(caller.id, catalogue.offer(plan, interval), interval),
  }))

  implement(app, billing.changePlan, async ({ body, caller }) => {
    const url = await changes.changePlan(caller, catalogue.offer(body.plan, body.interval), body)
    return { ...(await views.of(caller.id)), url }
  })

  implement(app, billing.cancel, async ({ caller }) => {
    await cancellations.cancel(caller.id)
    return views.of(caller.id)
  })

  implement(app, billing.resume, async ({ caller }) => {
    await cancellations.resume(caller.id)
    return views.of(caller.id)
  })

  implement(app, billing.resubscribe, async ({ body, caller }) => {
    const order = await orders.newest(caller.id)
    if (!order?.isLive) throw noSubscription()
    const interval = body?.interval ?? 'month'
    const offer = { plan: catalogue.offer(body?.plan ?? order.planId, interval), interval }
    const { username, hostname } = order
    return { url: await checkout.start(caller, offer, { username, hostname }, body?.invite) }
  })
}

/** What Stripe keeps for a customer. Their id there comes from our own table alone. */
export function addStripeAccountRoutes(
  app: App,
  db: Db,
  payments: Payments,
  invoices: Invoices,
): void {
  implement(app, billing.invoices, async ({ caller }) =>
    invoices.statementOf(await stripeCustomerOf(db, caller.id)),
  )
  implement(app, billing.customerInvoices, async ({ params }) =>
    invoices.statementOf(await stripeCustomerOf(db, params.userId)),
  )

  implement(app, billing.portal, async ({ caller }) => {
    const customer = await stripeCustomerOf(db, caller.id)
    if (!customer) throw noBillingAccount()
    return { url: await payments.openPortal(customer) }
  })
}
