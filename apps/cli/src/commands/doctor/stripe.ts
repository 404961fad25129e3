import { centsOf } from '@aloft/api/billing'
import {
  createStripe,
  isLiveKey,
  loadPlans,
  namedPriceOf,
  type Offer,
  offersOf,
  type Plan,
  type ShopSettings,
} from '@aloft/payments'
import { describeError } from '@aloft/service'
import { type Finding, faultsOr, ok, problem, skipped, warning } from './finding.js'
import {
  checkCheckout,
  checkPortal,
  checkRights,
  checkWebhook,
  type Stripe,
  statusOf,
} from './stripe-account.js'

interface StripeSettings extends ShopSettings {
  PLANS_FILE?: string
  STRIPE_SECRET_KEY?: string
  STRIPE_API_URL?: string
}

export async function checkStripe(billing?: StripeSettings): Promise<Finding[]> {
  if (!billing) return [skipped('It needs valid settings for billing.')]
  let plans: Plan[]
  try {
    plans = loadPlans(billing.PLANS_FILE).filter((plan) => plan.priceCents > 0)
  } catch (error) {
    return [problem(describeError(error), 'Until it is fixed, billing will not start.')]
  }
  if (plans.length === 0) return [skipped('Every plan is free.')]
  const key = billing.STRIPE_SECRET_KEY
  if (!key)
    return [problem('Some plans have a price, but there is no key.', 'Set STRIPE_SECRET_KEY.')]

  const stripe = createStripe(key, billing.STRIPE_API_URL)
  try {
    await stripe.prices.list({ lookup_keys: ['aloft-doctor'] })
  } catch (error) {
    // Stripe's own message quotes a part of the key.
    return statusOf(error) === 401
      ? [problem('Stripe refuses the key.', 'Copy STRIPE_SECRET_KEY again from its dashboard.')]
      : [
          problem(
            `Cannot use Stripe: ${describeError(error)}`,
            "Check the network and the key's permissions.",
          ),
        ]
  }
  const offers = plans.flatMap(offersOf)
  const found = (
    await Promise.all(offers.map((offer) => checkPrice(stripe, offer, billing)))
  ).flat()
  // With a wrong price, a checkout would only repeat the fault.
  if (found.every(({ status }) => status === 'ok')) {
    for (const offer of offers) found.push(await checkCheckout(stripe, billing, offer))
    found.push(...(await checkPortal(stripe)))
  }
  if (key.startsWith('rk_')) found.push(...(await checkRights(stripe)))
  if (billing.STRIPE_API_URL) return [ok('Payments go to the sandbox.'), ...found]
  return [
    isLiveKey(key)
      ? ok('The key is live.')
      : warning('The key is for testing, so a test card buys a real PDS.', 'Use a live key.'),
    ...found,
    ...(await checkWebhook(stripe, `${billing.PUBLIC_URL}/api/webhooks`)),
  ]
}

async function checkPrice(
  stripe: Stripe,
  offer: Offer,
  { STRIPE_TAX }: ShopSettings,
): Promise<Finding[]> {
  const { plan, interval } = offer
  const { currency } = plan
  const id = interval === 'year' ? `${plan.id} by the year` : plan.id
  const [stripePriceId, priceCents] = [namedPriceOf(offer), centsOf(plan, interval)]
  if (!stripePriceId) return [ok(`Billing makes the price of ${id} itself.`)]
  const wrong = (fault: string): Finding =>
    problem(
      `The price of ${id}, ${stripePriceId}, ${fault}.`,
      "Correct it in PLANS_FILE, or remove the price's id and billing will make one.",
    )
  try {
    const price = await stripe.prices.retrieve(stripePriceId)
    const recurs = price.recurring?.interval === interval && price.recurring.interval_count === 1
    return faultsOr(`The price of ${id} is as the plan says.`, [
      !price.active && wrong('is archived'),
      !recurs && wrong(`is not ${interval}ly`),
      STRIPE_TAX && price.tax_behavior !== STRIPE_TAX && wrong(`is not ${STRIPE_TAX} of tax`),
      (price.unit_amount !== priceCents || price.currency !== currency) &&
        wrong(`charges ${price.unit_amount} ${price.currency}, not ${priceCents} ${currency}`),
    ])
  } catch (error) {
    const isMissing = statusOf(error) === 404
    return [
      wrong(isMissing ? 'does not exist for this key' : `cannot be read: ${describeError(error)}`),
    ]
  }
}
