import { z } from 'zod'
import { done, optionalText, shortText } from '../fields.js'
import { route } from '../route.js'
import { billingInterval, taxBehavior } from './money.js'

export const publicPlan = z.object({
  id: z.string().regex(/^[a-z0-9-]{1,40}$/),
  name: z.string().min(1),
  priceCents: z
    .int32()
    .min(0)
    .describe("For a month, in the currency's smallest unit. A plan at 0 needs no Stripe"),
  yearlyPriceCents: z
    .int32()
    .positive()
    .optional()
    .describe('If the plan is also sold by the year'),
  currency: z.string().regex(/^[a-z]{3}$/),
  diskGb: z.int32().min(10),
  maxAccounts: z.int32().positive(),
  maxBlobMb: z.int32().positive().describe('The largest upload, in MiB'),
  trialDays: z
    .int()
    .min(0)
    .max(730)
    .describe('Free days before the first payment, for a customer who has never subscribed'),
  inviteOnly: z.boolean(),
  dedicated: z.boolean().optional().describe('Whether the PDS has a process of its own'),
})

export const pageLink = z.object({ url: z.string() })

/** Any route that reads or changes an order can fail in these ways. */
export const orderErrors = { RateLimitExceeded: 429, PaymentsUnavailable: 502, PlanMissing: 503 }

/** Any route that buys something can fail in these ways. */
export const purchaseErrors = { UnknownPlan: 400, TermsNotAccepted: 403, OnHold: 409 }

export const checkoutErrors = {
  ...orderErrors,
  ...purchaseErrors,
  InvalidUsername: 400,
  InvalidHostname: 400,
  InvalidInvite: 403,
  HostnameTaken: 409,
  AlreadySubscribed: 409,
  PaymentPending: 409,
  NoCapacity: 503,
}

const names = z.object({ username: optionalText, hostname: optionalText })

export const shopRoutes = {
  plans: route({
    method: 'GET',
    path: '/api/plans',
    summary: 'The plans on sale',
    access: 'public',
    output: z.object({
      plans: z.array(publicPlan),
      domain: z.string(),
      graceDays: z.number(),
      retentionDays: z.number(),
      tax: taxBehavior.nullable().describe('Null if no tax is charged'),
      promotionCodes: z.boolean().describe('Whether the payment page takes them'),
      terms: z
        .object({ version: z.string(), url: z.string() })
        .nullable()
        .describe('What a customer must accept before ordering or changing plan'),
    }),
  }),
  acceptTerms: route({
    method: 'POST',
    path: '/api/billing/terms',
    summary: "Record the customer's consent to the current terms",
    access: 'customer',
    body: z.object({ version: shortText }),
    output: done,
    errors: { TermsChanged: 409 },
  }),
  checkNames: route({
    method: 'GET',
    path: '/api/names',
    summary: 'Whether a checkout would accept these names',
    access: 'visitor',
    query: names,
    output: z.union([
      z.object({ available: z.literal(true), username: z.string(), hostname: z.string() }),
      z.object({
        available: z.literal(false),
        field: z.enum(['username', 'hostname']),
        error: z.string(),
        message: z.string(),
      }),
    ]),
    gateway: { perMinute: 300 },
  }),
  checkout: route({
    method: 'POST',
    path: '/api/checkout',
    summary: 'Hold a hostname and open a payment page',
    description: 'The `url` is that of the payment page, or of the dashboard if the plan is free.',
    access: 'customer',
    body: names.extend({
      plan: z.string(),
      interval: billingInterval.optional(),
      invite: optionalText,
    }),
    output: pageLink,
    errors: checkoutErrors,
    // Receipts and notices about the PDS are sent by email.
    gateway: { needsEmail: true },
  }),
  webhook: route({
    method: 'POST',
    path: '/api/webhooks',
    summary: "Receive one of Stripe's events",
    description:
      'The body is a Stripe event, signed in the `Stripe-Signature` header. The route exists only if `STRIPE_SECRET_KEY` is set.',
    access: 'public',
    output: z.object({ received: z.boolean() }),
    errors: { InvalidSignature: 400, InvalidRequest: 400 },
  }),
}
