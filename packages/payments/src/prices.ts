import { type BillingInterval, centsOf, type TaxBehavior } from '@aloft/api/billing'
import type Stripe from 'stripe'
import type { Plan } from './plans.js'

/** A plan, by the month or by the year. */
export interface Offer {
  plan: Plan
  interval: BillingInterval
}

/** Billing's settings that decide how prices are taxed. */
export interface TaxSettings {
  STRIPE_TAX?: TaxBehavior
  STRIPE_TAX_CODE?: string
}

/** Each way in which a plan is sold. */
export function offersOf(plan: Plan): Offer[] {
  const monthly: Offer = { plan, interval: 'month' }
  return plan.yearlyPriceCents ? [monthly, { plan, interval: 'year' }] : [monthly]
}

/** The price from Stripe's dashboard that the plans file names for an offer. */
export function namedPriceOf({ plan, interval }: Offer): string | undefined {
  return interval === 'year' ? plan.stripeYearlyPriceId : plan.stripePriceId
}

/** The id of the price that a plan is sold at, made in Stripe on first use. */
export async function priceOf(
  stripe: Stripe,
  offer: Offer,
  { STRIPE_TAX: tax, STRIPE_TAX_CODE: taxCode }: TaxSettings,
): Promise<string> {
  const named = namedPriceOf(offer)
  if (named) return named
  const { plan, interval } = offer
  const cents = centsOf(plan, interval)
  // None of these can be changed on a price, so each combination has its own.
  const key = [
    'aloft',
    plan.id,
    plan.currency,
    cents,
    interval === 'year' && interval,
    tax,
    taxCode,
  ]
    .filter(Boolean)
    .join('-')
  const find = async (): Promise<string | undefined> =>
    (await stripe.prices.list({ lookup_keys: [key] })).data[0]?.id
  const known = await find()
  if (known) return known
  try {
    const price = await stripe.prices.create({
      lookup_key: key,
      currency: plan.currency,
      unit_amount: cents,
      recurring: { interval },
      tax_behavior: tax,
      product_data: { name: plan.name, tax_code: taxCode, metadata: { plan_id: plan.id } },
    })
    return price.id
  } catch (error) {
    // Stripe refuses a second price with one key, so another checkout may have just made it.
    const made = await find()
    if (made) return made
    throw error
  }
}
