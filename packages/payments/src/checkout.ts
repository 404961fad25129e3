import type Stripe from 'stripe'
import { type Offer, priceOf, type TaxSettings } from './prices.js'

/** How long a checkout page, and so the hold on its hostname, lasts. */
const SESSION_SECONDS = 3600

/** Billing's settings that shape the payment page. */
export interface ShopSettings extends TaxSettings {
  PUBLIC_URL: string
  PROMOTION_CODES?: boolean
}

export interface Buyer {
  /** Their id at Stripe, if they have one. */
  customer?: string
  email?: string
  orderId?: string
  metadata?: Record<string, string>
  trialDays?: number
}

export async function openCheckout(
  stripe: Stripe,
  settings: ShopSettings,
  offer: Offer,
  { customer, email, orderId, metadata, trialDays }: Buyer,
): Promise<Stripe.Checkout.Session> {
  return stripe.checkout.sessions.create({
    mode: 'subscription',
    line_items: [{ price: await priceOf(stripe, offer, settings), quantity: 1 }],
    ...(customer ? { customer } : { customer_email: email }),
    // New accounts have it on. It would make Stripe the seller, and add tax of its own.
    managed_payments: { enabled: false },
    ...(settings.STRIPE_TAX && {
      automatic_tax: { enabled: true },
      billing_address_collection: 'required',
      tax_id_collection: { enabled: true },
      customer_update: customer ? { address: 'auto', name: 'auto' } : undefined,
    }),
    allow_promotion_codes: settings.PROMOTION_CODES || undefined,
    client_reference_id: orderId,
    metadata,
    subscription_data: { metadata, trial_period_days: trialDays || undefined },
    expires_at: Math.floor(Date.now() / 1000) + SESSION_SECONDS,
    success_url: `${settings.PUBLIC_URL}/dashboard?checkout=success`,
    cancel_url: `${settings.PUBLIC_URL}/dashboard?checkout=cancelled`,
  })
}
