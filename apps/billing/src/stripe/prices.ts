import type Stripe from 'stripe'
import type { Plan } from '../plans/plans.js'

export function lineItemFor(plan: Plan): Stripe.Checkout.SessionCreateParams.LineItem {
  if (plan.stripePriceId) return { quantity: 1, price: plan.stripePriceId }
  return {
    quantity: 1,
    price_data: {
      currency: plan.currency,
      unit_amount: plan.priceCents,
      recurring: { interval: 'month' },
      product_data: { name: plan.name, metadata: { plan_id: plan.id } },
    },
  }
}

/** The plan that a price pays for. Its product must be expanded. */
export function planOf({ id, product }: Stripe.Price, plans: Plan[]): Plan | undefined {
  const planId =
    typeof product === 'string' || product.deleted ? undefined : product.metadata.plan_id
  return plans.find((plan) => plan.stripePriceId === id) ?? plans.find((plan) => plan.id === planId)
}
