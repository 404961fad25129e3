import type { quoteView } from '@aloft/api/billing'
import { isFree, type Offer, type Plan, priceOf } from '@aloft/payments'
import { HttpError } from '@aloft/service'
import type Stripe from 'stripe'
import type { z } from 'zod'
import { isRefusal, needsAuthentication, paymentFailed } from './errors.js'
import { dateOf, type SubscriptionFacts, secondsOf } from './facts.js'
import type { Invoices } from './invoices.js'
import type { Payments } from './payments.js'

export type Quote = z.output<typeof quoteView>

/** The parameters that an update and its preview share. */
export type Update = Pick<Stripe.SubscriptionUpdateParams, 'proration_date' | 'trial_end'> & {
  items: [{ id: string; price: string }]
  proration_behavior: 'always_invoice' | 'none'
}
type Amounts = Pick<Quote, 'totalCents' | 'taxCents' | 'dueCents'>

const NOTHING: Amounts = { totalCents: 0, taxCents: 0, dueCents: 0 }

/** Works out what a change of plan comes to, and makes it for that amount. */
export class PlanChanges {
  constructor(
    private readonly payments: Payments,
    private readonly invoices: Invoices,
  ) {}

  /** A free plan has no `update`: its subscription is cancelled instead. */
  async prepare(
    subscription: SubscriptionFacts,
    offer: Offer,
    at = secondsOf(subscription.now),
  ): Promise<{ quote: Quote; update?: Update }> {
    const { isUnsettled, isPaid } = await this.invoices.periodOf(subscription)
    if (isUnsettled)
      throw new HttpError(
        409,
        'PaymentPending',
        'Your last payment is still under way. Change your plan once it has arrived.',
      )
    const { status, price, itemId } = subscription
    const isTrial = status === 'trialing'
    const terms = { at, currency: price.currency, startsPeriod: false, trialEndsAt: null }
    if (isFree(offer.plan)) {
      const ending = { cancel_now: true, proration_behavior: 'create_prorations' } as const
      const amounts = isPaid && !isTrial ? await this.#preview(subscription, ending) : NOTHING
      return { quote: { ...terms, ...amounts } }
    }

    const trialEndsAt = isTrial ? trialLeft(subscription, offer.plan) : null
    const startsPeriod = isTrial ? !trialEndsAt : offer.interval !== price.interval
    refuseUnfit(subscription, offer.plan, startsPeriod)
    const items: Update['items'] = [{ id: itemId, price: await this.#priceOf(subscription, offer) }]
    if (trialEndsAt) {
      const trial_end = trialEndsAt < subscription.periodEnd ? secondsOf(trialEndsAt) : undefined
      const update: Update = { items, proration_behavior: 'none', trial_end }
      return { quote: { ...terms, ...NOTHING, trialEndsAt }, update }
    }

    const trial_end = isTrial ? 'now' : undefined
    let update: Update = {
      items,
      proration_behavior: 'always_invoice',
      proration_date: at,
      trial_end,
    }
    let amounts = await this.#preview(subscription, update)
    // Stripe would credit the unused time even of a period that was refunded or never paid.
    if (!isPaid && (startsPeriod || amounts.totalCents < 0)) {
      update = { items, proration_behavior: 'none', trial_end }
      amounts = startsPeriod ? await this.#preview(subscription, update) : NOTHING
    }
    return { quote: { ...terms, ...amounts, startsPeriod }, update }
  }

  /**
   * If the charge is declined, nothing changes. If the bank wants it confirmed, the change waits as
   * a pending update. That is only the second try, since bank debits do not allow pending updates.
   */
  async make(subscription: SubscriptionFacts, update: Update): Promise<void> {
    const attempt = (
      payment_behavior: 'error_if_incomplete' | 'pending_if_incomplete',
    ): Promise<unknown> =>
      this.payments.call((stripe) =>
        stripe.subscriptions.update(subscription.id, { ...update, payment_behavior }),
      )
    await this.payments.clearFor(subscription)
    try {
      await attempt('error_if_incomplete')
    } catch (error) {
      if (!needsAuthentication(error)) throw error
      await attempt('pending_if_incomplete').catch((cause: unknown) => {
        throw isRefusal(cause)
          ? paymentFailed('This payment method cannot confirm a change of plan.', cause)
          : cause
      })
    }
  }

  /** A subscription that is taxed needs a taxable price, even after STRIPE_TAX is taken out. */
  #priceOf({ tax }: SubscriptionFacts, offer: Offer): Promise<string> {
    const { STRIPE_TAX = tax ?? undefined, STRIPE_TAX_CODE } = this.payments.settings
    return this.payments.call((stripe) => priceOf(stripe, offer, { STRIPE_TAX, STRIPE_TAX_CODE }))
  }

  async #preview(
    { id }: SubscriptionFacts,
    details: Stripe.InvoiceCreatePreviewParams.SubscriptionDetails,
  ): Promise<Amounts> {
    const { total, total_excluding_tax, amount_due } = await this.payments.call((stripe) =>
      stripe.invoices.createPreview({ subscription: id, subscription_details: details }),
    )
    return {
      totalCents: total,
      taxCents: total - (total_excluding_tax ?? total),
      dueCents: amount_due,
    }
  }
}

/** A trial lasts no longer than the new plan's own would have. */
function trialLeft(
  { trialStart, periodStart, periodEnd, now }: SubscriptionFacts,
  plan: Plan,
): Date | null {
  const allowed = dateOf(secondsOf(trialStart ?? periodStart) + plan.trialDays * 86_400)
  const end = allowed < periodEnd ? allowed : periodEnd
  return end > now ? end : null
}

function refuseUnfit(
  { price, cancelAt }: SubscriptionFacts,
  plan: Plan,
  startsPeriod: boolean,
): void {
  if (plan.currency !== price.currency)
    throw new HttpError(
      400,
      'OtherCurrency',
      `Choose a plan that is priced in ${price.currency.toUpperCase()}, as yours is.`,
    )
  if (startsPeriod && cancelAt)
    throw new HttpError(
      409,
      'NotActive',
      'This change starts a new billing period, but your subscription is set to end. Undo the cancellation first.',
    )
}
