import { pageFrom, pageOfAll } from '@aloft/api'
import { billing } from '@aloft/api/billing'
import { type App, implement } from '@aloft/service'
import type { Cancellations } from '../checkout/cancellations.js'
import type { Settings } from '../config.js'
import type { Db } from '../db/tables.js'
import type { FailedJobs } from '../jobs/failed-jobs.js'
import { audit } from '../orders/audit.js'
import type { Orders } from '../orders/orders.js'
import type { Reconciler } from '../orders/reconciler.js'
import { summarize } from '../orders/summary.js'
import type { Views } from '../orders/views.js'
import type { Catalogue } from '../plans/catalogue.js'
import { createInvite, listInvites, revokeInvite } from '../plans/invites.js'
import type { Disputes } from '../refunds/disputes.js'
import type { Refunds } from '../refunds/refunds.js'
import { dashboardUrlOf } from '../stripe/dashboard-url.js'

export function addCustomerListRoutes(app: App, views: Views, settings: Settings): void {
  implement(app, billing.customers, ({ query }) => views.customers(query))
  implement(app, billing.customer, async ({ params }) => {
    const customer = await views.customer(params.userId)
    const id = customer?.stripeCustomerId
    return { customer, stripeUrl: id ? dashboardUrlOf(id, settings) : null }
  })
}

export function addSummaryRoute(app: App, db: Db, catalogue: Catalogue, jobs: FailedJobs): void {
  implement(app, billing.summary, async () => ({
    ...(await summarize(db, catalogue)),
    failedJobs: (await jobs.list()).length,
  }))
}

export function addCustomerAdminRoutes(
  app: App,
  views: Views,
  reconciler: Reconciler,
  cancellations: Cancellations,
  orders: Orders,
  db: Db,
): void {
  implement(app, billing.syncCustomer, async ({ params }) => {
    await reconciler.sync(params.userId)
    return views.of(params.userId)
  })
  implement(app, billing.cancelCustomer, async ({ params, body, caller }) => {
    await cancellations.end(params.userId, body ?? {})
    const summary = 'Ended the subscription'
    await audit(db, params.userId, { by: caller, action: 'customer.end', summary })
    return views.of(params.userId)
  })
  implement(app, billing.holdCustomer, async ({ params, body, caller }) => {
    await orders.setHold(params.userId, body.reason, caller)
    return views.of(params.userId)
  })
  implement(app, billing.releaseCustomer, async ({ params, caller }) => {
    await orders.setHold(params.userId, null, caller)
    return views.of(params.userId)
  })
}

export function addRefundRoutes(app: App, refunds: Refunds, disputes: Disputes): void {
  implement(app, billing.refund, ({ params, body, caller }) =>
    refunds.refund(params.userId, body, caller),
  )
  implement(app, billing.grantCredit, ({ params, body, caller }) =>
    refunds.grantCredit(params.userId, body, caller),
  )
  implement(app, billing.disputes, async ({ query }) => {
    const { rows, cursor } = pageFrom(await disputes.list(query), query)
    return { disputes: rows, cursor }
  })
}

export function addJobRoutes(app: App, jobs: FailedJobs): void {
  implement(app, billing.jobs, async ({ query }) => {
    const { rows, cursor } = pageOfAll(await jobs.list(), query)
    return { jobs: rows, cursor }
  })
  implement(app, billing.retryJob, async ({ params }) => {
    await jobs.retry(params.id)
    return {}
  })
}

export function addInviteRoutes(app: App, db: Db, catalogue: Catalogue): void {
  implement(app, billing.invites, async ({ query }) => {
    const { rows, cursor } = pageFrom(await listInvites(db, query), query)
    return { invites: rows, cursor }
  })
  implement(app, billing.createInvite, async ({ body }) => ({
    code: await createInvite(db, catalogue.offer(body.plan), body.note ?? null),
  }))
  implement(app, billing.revokeInvite, async ({ params }) => {
    await revokeInvite(db, params.code)
    return {}
  })
}
