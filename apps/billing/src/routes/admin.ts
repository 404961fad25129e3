import { billing } from '@aloft/api/billing'
import { type App, implement } from '@aloft/service'
import type { Cancellations } from '../checkout/cancellations.js'
import type { Db } from '../db/tables.js'
import type { FailedJobs } from '../jobs/failed-jobs.js'
import type { Orders } from '../orders/orders.js'
import type { Reconciler } from '../orders/reconciler.js'
import type { Views } from '../orders/views.js'
import type { Catalogue } from '../plans/catalogue.js'
import { createInvite, listInvites, revokeInvite } from '../plans/invites.js'
import type { Disputes } from '../refunds/disputes.js'
import type { Refunds } from '../refunds/refunds.js'

export function addCustomerAdminRoutes(
  app: App,
  views: Views,
  reconciler: Reconciler,
  cancellations: Cancellations,
  orders: Orders,
): void {
  implement(app, billing.customers, ({ query }) => views.customers(query))
  implement(app, billing.syncCustomer, async ({ params }) => {
    await reconciler.sync(params.userId)
    return views.of(params.userId)
  })
  implement(app, billing.cancelCustomer, async ({ params, body }) => {
    await cancellations.end(params.userId, body ?? {})
    return views.of(params.userId)
  })
  implement(app, billing.holdCustomer, async ({ params, body }) => {
    await orders.setHold(params.userId, body.reason)
    return views.of(params.userId)
  })
  implement(app, billing.releaseCustomer, async ({ params }) => {
    await orders.setHold(params.userId, null)
    return views.of(params.userId)
  })
}

export function addRefundRoutes(app: App, refunds: Refunds, disputes: Disputes): void {
  implement(app, billing.refund, ({ params, body }) => refunds.refund(params.userId, body))
  implement(app, billing.grantCredit, ({ params, body }) =>
    refunds.grantCredit(params.userId, body),
  )
  implement(app, billing.disputes, async () => ({ disputes: await disputes.list() }))
}

export function addJobRoutes(app: App, jobs: FailedJobs): void {
  implement(app, billing.jobs, async () => ({ jobs: await jobs.list() }))
  implement(app, billing.retryJob, async ({ params }) => {
    await jobs.retry(params.id)
    return {}
  })
}

export function addInviteRoutes(app: App, db: Db, catalogue: Catalogue): void {
  implement(app, billing.invites, async () => ({ invites: await listInvites(db) }))
  implement(app, billing.createInvite, async ({ body }) => ({
    code: await createInvite(db, catalogue.offer(body.plan), body.note ?? null),
  }))
  implement(app, billing.revokeInvite, async ({ params }) => {
    await revokeInvite(db, params.code)
    return {}
  })
}
