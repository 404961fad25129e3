import Stripe from 'stripe'

/** The version that the SDK calls Stripe with, and that events should come in. */
export const STRIPE_API_VERSION: string = Stripe.API_VERSION

export function createStripe(key: string, sandboxUrl?: string): Stripe {
  const options = { telemetry: false, timeout: 10_000 }
  if (!sandboxUrl) return new Stripe(key, options)
  const { hostname, port, protocol } = new URL(sandboxUrl)
  return new Stripe(key, {
    ...options,
    host: hostname,
    port,
    protocol: protocol === 'https:' ? 'https' : 'http',
  })
}

/** What the webhook endpoint should be sent. Any other event is stored and harmless. */
export const WEBHOOK_EVENTS: Stripe.WebhookEndpointCreateParams.EnabledEvent[] = [
  'checkout.session.completed',
  'checkout.session.expired',
  'checkout.session.async_payment_succeeded',
  'checkout.session.async_payment_failed',
  'customer.subscription.created',
  'customer.subscription.updated',
  'customer.subscription.deleted',
  'customer.subscription.paused',
  'customer.subscription.resumed',
  'invoice.paid',
  'invoice.payment_failed',
  'invoice.payment_action_required',
  'invoice.finalization_failed',
  'invoice.marked_uncollectible',
  'invoice.voided',
  'charge.dispute.created',
  'charge.dispute.updated',
  'charge.dispute.closed',
  'charge.refunded',
  'refund.failed',
]

/** Whether a secret or restricted key moves real money. */
export function isLiveKey(key: string): boolean {
  return /^.k_live_/.test(key)
}
