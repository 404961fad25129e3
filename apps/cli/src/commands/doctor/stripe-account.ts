import {
  type createStripe,
  type Offer,
  openCheckout,
  type ShopSettings,
  STRIPE_API_VERSION,
  WEBHOOK_EVENTS,
} from '@aloft/payments'
import { describeError } from '@aloft/service'
import { type Finding, faultsOr, ok, problem, skipped, warning } from './finding.js'

export type Stripe = ReturnType<typeof createStripe>

/** No object has this id, so a write that names it changes nothing. */
const NONE = 'aloft_doctor'

/** Each right that billing needs, with a call that a key without it is refused. */
const RIGHTS: Record<string, (stripe: Stripe) => Promise<unknown>> = {
  'write Checkout Sessions': (stripe) => stripe.checkout.sessions.expire(`cs_${NONE}`),
  'write Products': (stripe) => stripe.products.update(`prod_${NONE}`),
  'write Prices': (stripe) => stripe.prices.update(`price_${NONE}`),
  'write Customers': (stripe) => stripe.customers.update(`cus_${NONE}`),
  'write Customer portal': (stripe) =>
    stripe.billingPortal.sessions.create({ customer: `cus_${NONE}` }),
  'write Subscriptions': (stripe) => stripe.subscriptions.update(`sub_${NONE}`),
  'write Invoices': (stripe) => stripe.invoices.voidInvoice(`in_${NONE}`),
  'write Credit notes': (stripe) => stripe.creditNotes.create({ invoice: `in_${NONE}`, amount: 1 }),
  'write Charges and Refunds': (stripe) => stripe.refunds.create({ charge: `ch_${NONE}` }),
  'read Payment Intents': (stripe) => stripe.paymentIntents.list({ limit: 1 }),
  'read Disputes': (stripe) => stripe.disputes.list({ limit: 1 }),
  'read Events': (stripe) => stripe.events.list({ limit: 1 }),
}

export async function checkRights(stripe: Stripe): Promise<Finding[]> {
  const lacking = []
  for (const [right, probe] of Object.entries(RIGHTS)) {
    const error = await probe(stripe).then(
      () => undefined,
      (refusal: unknown) => refusal,
    )
    const status = error ? statusOf(error) : 200
    if (status === 403) lacking.push(right)
    else if (status !== 200 && status !== 400 && status !== 404)
      return [skipped(`Cannot check the key's right to ${right}: ${describeError(error)}`)]
  }
  return faultsOr('The restricted key has the rights that billing needs.', [
    lacking.length > 0 &&
      problem(
        `The restricted key may not ${lacking.join(', ')}.`,
        "Grant that to the key in Stripe's dashboard.",
      ),
  ])
}

/** Opens a payment page as billing would, and expires it. */
export async function checkCheckout(
  stripe: Stripe,
  settings: ShopSettings,
  offer: Offer,
): Promise<Finding> {
  const name = `${offer.plan.id} by the ${offer.interval}`
  try {
    const { id } = await openCheckout(stripe, settings, offer, { trialDays: offer.plan.trialDays })
    await stripe.checkout.sessions.expire(id)
    return ok(`A checkout for ${name} opens.`)
  } catch (error) {
    // Stripe's message about a right quotes a part of the key.
    const why = statusOf(error) === 403 ? 'The key lacks a right.' : describeError(error)
    return problem(
      `A checkout for ${name} fails: ${why}`,
      'Until that is fixed, nobody can buy the plan.',
    )
  }
}

export async function checkPortal(stripe: Stripe): Promise<Finding[]> {
  const where = "in the customer portal's settings at Stripe."
  try {
    const [portal] = (await stripe.billingPortal.configurations.list({ is_default: true })).data
    if (!portal?.active)
      return [
        problem(
          'The customer portal has no configuration, so it cannot open.',
          `Save one ${where}`,
        ),
      ]
    const { payment_method_update, subscription_update, subscription_cancel } = portal.features
    return faultsOr('The customer portal is configured.', [
      !payment_method_update.enabled &&
        problem(
          'Customers cannot replace their payment method in the portal.',
          `Allow it ${where}`,
        ),
      subscription_update.enabled &&
        warning(
          "Customers can switch plans in the portal, which skips billing's checks on invites, trials and credit.",
          `Turn that off ${where}`,
        ),
      subscription_cancel.enabled &&
        subscription_cancel.mode === 'immediately' &&
        warning(
          'Cancelling in the portal stops a PDS at once, though its period is paid for.',
          `Choose the end of the period ${where}`,
        ),
    ])
  } catch (error) {
    return [skipped(`Cannot read the customer portal's configuration: ${describeError(error)}`)]
  }
}

export async function checkWebhook(stripe: Stripe, url: string): Promise<Finding[]> {
  try {
    const { data } = await stripe.webhookEndpoints.list({ limit: 100 })
    const ours = data.filter((endpoint) => endpoint.url === url && endpoint.status === 'enabled')
    const sent = ours.flatMap((endpoint) => endpoint.enabled_events)
    const missing = WEBHOOK_EVENTS.filter((event) => !sent.includes(event) && !sent.includes('*'))
    // Versions with one name, such as `endive`, differ only by additions.
    const other = ours.find(
      ({ api_version }) => api_version?.split('.')[1] !== STRIPE_API_VERSION.split('.')[1],
    )
    const events =
      missing.length === 0
        ? ok(`Stripe sends its events to ${url}.`)
        : problem(
            `Stripe sends ${sent.length ? 'too few' : 'no'} events to ${url}.`,
            `Enable an endpoint there for: ${missing.join(', ')}.`,
          )
    if (!other) return [events]
    return [
      events,
      warning(
        `The events come in ${other.api_version ?? "the account's default version"} of the API, but billing expects ${STRIPE_API_VERSION}.`,
        'Replace the endpoint with one of that version, and set STRIPE_WEBHOOK_SECRET to its secret.',
      ),
    ]
  } catch (error) {
    return [skipped(`Cannot list the webhook endpoints: ${describeError(error)}`)]
  }
}

export function statusOf(error: unknown): unknown {
  return error instanceof Error && 'statusCode' in error ? error.statusCode : undefined
}
