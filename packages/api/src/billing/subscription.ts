import { z } from 'zod'
import { optionalText, timestamp } from '../fields.js'
import { route } from '../route.js'
import { checkoutErrors, orderErrors, pageLink, publicPlan } from './shop.js'

export const orderStatus = z.enum([
  // No PDS yet
  'checkout',
  'pending',
  // It runs
  'trialing',
  'active',
  'past_due',
  // It is suspended
  'suspended',
  'cancelled',
  // The order is over, and its hostname is free
  'expired',
  'payment_failed',
  'deleted',
])

export const subscriptionView = z.object({
  status: orderStatus,
  plan: publicPlan.describe('With the price that this customer pays'),
  username: z.string(),
  hostname: z.string(),
  checkoutUrl: z.string().nullable().describe('The payment page, while it is open'),
  paymentPending: z.boolean().describe('Whether a bank debit is under way'),
  payUrl: z.string().nullable().describe('The page of an overdue invoice'),
  renewsAt: timestamp.nullable(),
  trialEndsAt: timestamp.nullable(),
  cancelAt: timestamp.nullable(),
  graceEndsAt: timestamp.nullable(),
  deleteAfter: timestamp.nullable(),
  hasPortal: z.boolean(),
  createdAt: timestamp,
})

export const subscriptionAnswer = z.object({ subscription: subscriptionView.nullable() })

export const invoiceView = z.object({
  id: z.string(),
  number: z.string().nullable(),
  status: z.string(),
  totalCents: z.int(),
  currency: z.string(),
  createdAt: timestamp,
  url: z.string().nullable(),
  pdfUrl: z.string().nullable(),
})

export const cancelErrors = { ...orderErrors, NoSubscription: 404, PaymentPending: 409 }

export const subscriptionRoutes = {
  subscription: route({
    method: 'GET',
    path: '/api/billing/subscription',
    summary: "The customer's newest order, or null",
    access: 'customer',
    output: subscriptionAnswer,
    errors: { PlanMissing: 503 },
  }),
  changePlan: route({
    method: 'POST',
    path: '/api/billing/plan',
    summary: 'Change the plan at once, prorated',
    description: 'The answer has a `url` if there is a checkout to pay.',
    access: 'customer',
    body: z.object({ plan: z.string(), invite: optionalText }),
    output: subscriptionAnswer.extend({ url: z.string().nullable() }),
    errors: {
      ...cancelErrors,
      UnknownPlan: 400,
      OtherCurrency: 400,
      PaymentFailed: 402,
      InvalidInvite: 403,
      NotActive: 409,
    },
  }),
  cancel: route({
    method: 'POST',
    path: '/api/billing/cancel',
    summary: "Cancel at the period's end, or give up a checkout",
    description: 'Cancelling an unpaid checkout frees its hostname.',
    access: 'customer',
    output: subscriptionAnswer,
    errors: cancelErrors,
  }),
  resume: route({
    method: 'POST',
    path: '/api/billing/resume',
    summary: 'Undo a cancellation that has not taken effect',
    access: 'customer',
    output: subscriptionAnswer,
    errors: { ...orderErrors, NotActive: 409 },
  }),
  resubscribe: route({
    method: 'POST',
    path: '/api/billing/resubscribe',
    summary: 'Pay for the same PDS again',
    access: 'customer',
    body: z.object({ plan: optionalText, invite: optionalText }).nullish(),
    output: pageLink,
    errors: { ...checkoutErrors, NoSubscription: 404 },
  }),
  invoices: route({
    method: 'GET',
    path: '/api/billing/invoices',
    summary: 'The newest 100 invoices',
    access: 'customer',
    output: z.object({ invoices: z.array(invoiceView) }),
    errors: { PaymentsUnavailable: 502 },
  }),
  portal: route({
    method: 'POST',
    path: '/api/billing/portal',
    summary: "Open Stripe's customer portal",
    access: 'customer',
    output: pageLink,
    errors: { NoBillingAccount: 409, PaymentsUnavailable: 502 },
  }),
}
