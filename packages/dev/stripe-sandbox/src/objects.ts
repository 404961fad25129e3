import type Stripe from 'stripe'

/** The fields of Stripe's objects that the sandbox fills in. A reference is an id until expanded. */

export type Outcome = 'paid' | 'pending' | 'declined'

export interface Customer extends Pick<Stripe.Customer, 'id' | 'object' | 'email' | 'balance'> {
  /** What charging the saved payment method comes to. */
  sandbox: { outcome: Outcome }
}

export type Product = Pick<Stripe.Product, 'id' | 'object' | 'name' | 'metadata'>

export interface Price extends Pick<Stripe.Price, 'id' | 'object' | 'currency' | 'lookup_key'> {
  unit_amount: number
  product: string
}

export interface Session
  extends Pick<
    Stripe.Checkout.Session,
    | 'id'
    | 'object'
    | 'status'
    | 'payment_status'
    | 'url'
    | 'cancel_url'
    | 'metadata'
    | 'expires_at'
    | 'client_reference_id'
    | 'customer_email'
  > {
  success_url: string
  customer: string | null
  subscription: string | null
  invoice: string | null
  sandbox: { price: string; trialDays: number; subscriptionMetadata: Stripe.Metadata }
}

export interface Item
  extends Pick<Stripe.SubscriptionItem, 'id' | 'current_period_start' | 'current_period_end'> {
  price: Price
}

export interface Subscription
  extends Pick<
    Stripe.Subscription,
    | 'id'
    | 'object'
    | 'status'
    | 'metadata'
    | 'cancel_at'
    | 'cancel_at_period_end'
    | 'ended_at'
    | 'trial_end'
  > {
  customer: string
  items: { data: [Item] }
  latest_invoice: string
  test_clock: string
}

export interface Invoice
  extends Pick<
    Stripe.Invoice,
    | 'id'
    | 'object'
    | 'number'
    | 'status'
    | 'billing_reason'
    | 'created'
    | 'currency'
    | 'total'
    | 'amount_due'
    | 'attempt_count'
    | 'next_payment_attempt'
    | 'hosted_invoice_url'
    | 'invoice_pdf'
  > {
  customer: string
  parent: { subscription_details: { subscription: string; metadata: Stripe.Metadata } }
}

export interface Portal extends Pick<Stripe.BillingPortal.Session, 'id' | 'object' | 'url'> {
  customer: string
  return_url: string
}

export type StripeObject = Customer | Product | Price | Session | Subscription | Invoice | Portal
export type Kind = StripeObject['object']
export type ObjectOf<K extends Kind> = Extract<StripeObject, { object: K }>

export const CLOCK_ID = 'clock_sandbox'
export const DAY = 86_400

/** The same day of the next month, or that month's last. */
export function monthAfter(time: number): number {
  const date = new Date(time * 1000)
  const day = date.getUTCDate()
  date.setUTCMonth(date.getUTCMonth() + 1)
  if (date.getUTCDate() !== day) date.setUTCDate(0)
  return date.getTime() / 1000
}
