import type { Plan } from '@aloft/payments'
import type Stripe from 'stripe'

/** The id of the price that a plan is sold at, made in Stripe on first use. */
export async function priceOf(stripe: Stripe, plan: Plan): Promise<string> {
  if (plan.stripePriceId) return plan.stripePriceId
  const key = `aloft-${plan.id}-${plan.currency}-${plan.priceCents}`
  const find = async (): Promise<string | undefined> =>
    (await stripe.prices.list({ lookup_keys: [key] })).data[0]?.id
  const known = await find()
  if (known) return known
  try {
    const price = await stripe.prices.create({
      lookup_key: key,
      currency: plan.currency,
      unit_amount: plan.priceCents,
      recurring: { interval: 'month' },
      product_data: { name: plan.name, metadata: { plan_id: plan.id } },
    })
    return price.id
  } catch (error) {
    // Stripe refuses a second price with one key, so another checkout may have just made it.
    const made = await find()
    if (made) return made
    throw error
  }
}
