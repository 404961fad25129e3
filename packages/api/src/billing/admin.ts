import { z } from 'zod'
import { done, optionalText, pageLimit, shortText, timestamp } from '../fields.js'
import { route } from '../route.js'
import { orderErrors } from './shop.js'
import { cancelErrors, subscriptionAnswer, subscriptionView } from './subscription.js'

export const customerView = subscriptionView.extend({
  userId: z.string(),
  email: z.string(),
  stripeCustomerId: z.string().nullable(),
  error: z.string().nullable().describe('Why the last read from Stripe failed'),
})

export const failedJob = z.object({
  id: z.uuid(),
  kind: z.enum(['sync', 'mail', 'message']),
  subject: z.string(),
  error: z.string(),
  attempts: z.int(),
  since: timestamp,
  retryAt: timestamp,
})

export const planInvite = z.object({
  code: z.string(),
  plan: z.string(),
  note: z.string().nullable(),
  usedBy: z.string().nullable(),
  createdAt: timestamp,
})

export const customer = z.object({ userId: shortText })

/** Why an operator acts. The customer is told it. */
export const reason = shortText.trim().min(1)

export const adminRoutes = {
  customers: route({
    method: 'GET',
    path: '/admin/customers',
    summary: "Each customer's newest order",
    access: 'admin',
    query: z.object({
      search: optionalText,
      cursor: z.uuid().optional(),
      limit: pageLimit(500, 100),
    }),
    output: z.object({ customers: z.array(customerView), cursor: z.string().optional() }),
    errors: { PlanMissing: 503 },
  }),
  syncCustomer: route({
    method: 'POST',
    path: '/admin/customers/:userId/sync',
    summary: 'Read a customer from Stripe now',
    access: 'admin',
    params: customer,
    output: subscriptionAnswer,
    errors: orderErrors,
  }),
  cancelCustomer: route({
    method: 'POST',
    path: '/admin/customers/:userId/cancel',
    summary: 'End a subscription at once',
    description:
      'Nothing is refunded, and the customer may resubscribe. An order whose objects Stripe no longer has is ended too. With `force` the order is ended without waiting for Stripe, and its subscription is cancelled once Stripe answers.',
    access: 'admin',
    params: customer,
    body: z.object({ force: z.boolean().optional() }).nullish(),
    output: subscriptionAnswer,
    errors: cancelErrors,
  }),
  holdCustomer: route({
    method: 'POST',
    path: '/admin/customers/:userId/hold',
    summary: "Suspend a customer's PDS until an operator releases it",
    description:
      'The owner is told the reason. No payment lifts a hold, and the PDS is not deleted during one.',
    access: 'admin',
    params: customer,
    body: z.object({ reason }),
    output: subscriptionAnswer,
    errors: { ...orderErrors, NoSubscription: 404 },
  }),
  releaseCustomer: route({
    method: 'POST',
    path: '/admin/customers/:userId/release',
    summary: 'Lift a hold',
    access: 'admin',
    params: customer,
    output: subscriptionAnswer,
    errors: { ...orderErrors, NoSubscription: 404 },
  }),
  jobs: route({
    method: 'GET',
    path: '/admin/jobs',
    summary: 'Jobs whose last attempt failed',
    description: 'These are reads from Stripe, mail and messages. All are retried automatically.',
    access: 'admin',
    output: z.object({ jobs: z.array(failedJob) }),
  }),
  retryJob: route({
    method: 'POST',
    path: '/admin/jobs/:id/retry',
    summary: 'Retry a job now',
    access: 'admin',
    params: z.object({ id: z.uuid() }),
    output: done,
    errors: { NoSuchJob: 404 },
  }),
  invites: route({
    method: 'GET',
    path: '/admin/invites',
    summary: 'Invites to plans, newest first',
    access: 'admin',
    output: z.object({ invites: z.array(planInvite) }),
  }),
  createInvite: route({
    method: 'POST',
    path: '/admin/invites',
    summary: 'Make an invite for one customer',
    access: 'admin',
    body: z.object({ plan: z.string(), note: optionalText }),
    output: z.object({ code: z.string() }),
    errors: { UnknownPlan: 400 },
  }),
  revokeInvite: route({
    method: 'POST',
    path: '/admin/invites/:code/revoke',
    summary: 'Revoke an invite',
    description: 'A PDS that it admitted keeps running.',
    access: 'admin',
    params: z.object({ code: shortText }),
    output: done,
    errors: { NoSuchInvite: 404 },
  }),
}
