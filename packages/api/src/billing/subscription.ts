import { z } from 'zod'
import { optionalText, timestamp } from '../fields.js'
import { route } from '../route.js'
import { billingInterval, taxBehavior } from './money.js'
import { checkoutErrors, orderErrors, pageLink, publicPlan, purchaseErrors } from './shop.js'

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
  interval: billingInterval,
  tax: taxBehavior.nullable().describe('Null if this subscription is charged no tax'),
  discounted: z.boolean().describe('Whether a discount comes off the price'),
  username: z.string(),
  hostname: z.string(),
  checkoutUrl: z.string().nullable().describe('The payment page, while it is open'),
  paymentPending: z.boolean().describe('Whether a bank debit is under way'),
  payUrl: z.string().nullable().describe('The page of an overdue invoice'),
  changeUrl: z.string().nullable().describe('The page on which to confirm a change of plan'),
  paused: z.boolean().describe('Whether the subscription is paused at Stripe'),
  hold: z
    .object({ reason: z.string(), since: timestamp })
    .nullable()
    .describe("An operator's hold"),
  consent: z
    .object({ version: z.string(), acceptedAt: timestamp })
    .nullable()
    .describe('The terms that the customer accepted last'),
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
  totalCents: z.int().describe('Negative if the invoice gave credit'),
  paidCents: z.int().describe('What was paid, after any credit'),
  refundedCents: z.int().describe('What credit notes have given back'),
  currency: z.string(),
  createdAt: timestamp,
  url: z.string().nullable(),
  pdfUrl: z.string().nullable(),
})

export const invoicesAnswer = z.object({
  invoices: z.array(invoiceView),
  credit: z
    .object({ cents: z.int(), currency: z.string() })
    .nullable()
    .describe('The credit balance, which later invoices use up'),
})

export const quoteView = z.object({
  at: z.int().describe('The moment that it is prorated from, in seconds since 1970'),
  totalCents: z.int().describe('What is invoiced at once, with tax. A negative total is credit'),
  taxCents: z.int(),
  dueCents: z.int().describe('What is charged at once, after any credit'),
  currency: z.string(),
  startsPeriod: z.boolean().describe('Whether a new billing period starts now'),
  trialEndsAt: timestamp.nullable().describe('Null if no trial is left after the change'),
})

export const cancelErrors = { ...orderErrors, NoSubscription: 404, PaymentPending: 409 }

const changeErrors = { ...cancelErrors, ...purchaseErrors, OtherCurrency: 400, NotActive: 409 }
const planChoice = z.object({
  plan: z.string(),
  interval: billingInterval.optional().describe('By default the present one, if the plan has it'),
})

export const subscriptionRoutes = {
  subscription: route({
    method: 'GET',
    path: '/api/billing/subscription',
    summary: "The customer's newest order, or null",
    access: 'customer',
    output: subscriptionAnswer,
    errors: { PlanMissing: 503 },
  }),
  quote: route({
    method: 'GET',
    path: '/api/billing/quote',
    summary: 'What a change of plan would charge or credit now',
    description:
      'The quote is null when leaving a free plan, where the payment page gives the amount.',
    access: 'customer',
    query: planChoice,
    output: z.object({ quote: quoteView.nullable() }),
    errors: changeErrors,
    gateway: { perMinute: 30 },
  }),
  changePlan: route({
    method: 'POST',
    path: '/api/billing/plan',
    summary: 'Change the plan at once, prorated',
    description:
      'The answer has a `url` if there is a checkout to pay, or a payment to confirm with the bank. With a `quote`, the change is made for that amount or not at all.',
    access: 'customer',
    body: planChoice.extend({
      invite: optionalText,
      quote: quoteView.pick({ at: true, totalCents: true }).nullish(),
    }),
    output: subscriptionAnswer.extend({ url: z.string().nullable() }),
    errors: {
      ...changeErrors,
      PaymentFailed: 402,
      InvalidInvite: 403,
      QuoteChanged: 409,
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
    body: z
      .object({ plan: optionalText, interval: billingInterval.optional(), invite: optionalText })
      .nullish(),
    output: pageLink,
    errors: { ...checkoutErrors, NoSubscription: 404 },
  }),
  invoices: route({
    method: 'GET',
    path: '/api/billing/invoices',
    summary: 'The newest 100 invoices, and the credit balance',
    access: 'customer',
    output: invoicesAnswer,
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
