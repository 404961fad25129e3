import { createStripe, loadPlans, type Plan, WEBHOOK_EVENTS } from '@aloft/payments'
import { describeError } from '@aloft/service'
import { type Finding, faultsOr, ok, problem, skipped, warning } from './finding.js'

type Stripe = ReturnType<typeof createStripe>

interface StripeSettings {
  PUBLIC_URL: string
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
    return [problem(describeError(error), 'Until it is mended, billing will not start.')]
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
  const prices = (await Promise.all(plans.map((plan) => checkPrice(stripe, plan)))).flat()
  if (billing.STRIPE_API_URL) return [ok('Payments go to the sandbox.'), ...prices]
  return [
    /^.k_live_/.test(key)
      ? ok('The key is live.')
      : warning('The key is for testing, so a test card buys a real PDS.', 'Use a live key.'),
    ...prices,
    ...(await checkWebhook(stripe, `${billing.PUBLIC_URL}/api/webhooks`)),
  ]
}

async function checkPrice(stripe: Stripe, plan: Plan): Promise<Finding[]> {
  const { id, stripePriceId, priceCents, currency } = plan
  if (!stripePriceId) return [ok(`Billing makes the price of ${id} itself.`)]
  const wrong = (fault: string): Finding =>
    problem(
      `The price of ${id}, ${stripePriceId}, ${fault}.`,
      'Correct it in PLANS_FILE, or remove stripePriceId and billing will make one.',
    )
  try {
    const price = await stripe.prices.retrieve(stripePriceId)
    const isMonthly = price.recurring?.interval === 'month' && price.recurring.interval_count === 1
    return faultsOr(`The price of ${id} is as the plan says.`, [
      !price.active && wrong('is archived'),
      !isMonthly && wrong('is not monthly'),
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

export async function checkWebhook(stripe: Stripe, url: string): Promise<Finding[]> {
  try {
    const { data } = await stripe.webhookEndpoints.list({ limit: 100 })
    const sent = data
      .filter((endpoint) => endpoint.url === url && endpoint.status === 'enabled')
      .flatMap((endpoint) => endpoint.enabled_events)
    const missing = WEBHOOK_EVENTS.filter((event) => !sent.includes(event) && !sent.includes('*'))
    if (missing.length === 0) return [ok(`Stripe sends its events to ${url}.`)]
    return [
      problem(
        `Stripe sends ${sent.length ? 'too few' : 'no'} events to ${url}.`,
        `Enable an endpoint there for: ${missing.join(', ')}.`,
      ),
    ]
  } catch (error) {
    return [skipped(`Cannot list the webhook endpoints: ${describeError(error)}`)]
  }
}

function statusOf(error: unknown): unknown {
  return error instanceof Error && 'statusCode' in error ? error.statusCode : undefined
}
