import type { invoiceView } from '@aloft/api/billing'
import type { Plan } from '@aloft/payments'
import { HttpError } from '@aloft/service'
import Stripe from 'stripe'
import type { z } from 'zod'
import type { Order } from '../db/tables.js'
import {
  dateOf,
  factsOf,
  idOf,
  type SessionFacts,
  SUBSCRIPTION_EXPANSIONS,
  type SubscriptionFacts,
} from './facts.js'
import { priceOf } from './prices.js'

/** How long a checkout page, and so the hold on its hostname, lasts. */
const SESSION_SECONDS = 3600

/** Every call that billing makes to Stripe. A failure is an error that a customer may see. */
export class Payments {
  constructor(
    private readonly stripe: Stripe | undefined,
    private readonly dashboardUrl: string,
  ) {}

  /** Only a customer who is new to Stripe gets the plan's trial. */
  openSession(
    order: Order,
    plan: Plan,
    customer: string | undefined,
  ): Promise<{ id: string; url: string | null }> {
    const metadata = {
      user_id: order.userId,
      user_email: order.email,
      pds_username: order.username,
      pds_hostname_base: order.hostname,
      pds_disksize_gb: String(plan.diskGb),
    }
    const trialDays = customer ? 0 : plan.trialDays
    return this.#call(async (stripe) =>
      stripe.checkout.sessions.create({
        mode: 'subscription',
        line_items: [{ price: await priceOf(stripe, plan), quantity: 1 }],
        ...(customer ? { customer } : { customer_email: order.email }),
        client_reference_id: order.id,
        metadata,
        subscription_data: { metadata, trial_period_days: trialDays || undefined },
        expires_at: Math.floor(Date.now() / 1000) + SESSION_SECONDS,
        success_url: `${this.dashboardUrl}?checkout=success`,
        cancel_url: `${this.dashboardUrl}?checkout=cancelled`,
      }),
    )
  }

  async session(id: string): Promise<SessionFacts> {
    const { status, payment_status, customer, subscription } = await this.#call((stripe) =>
      stripe.checkout.sessions.retrieve(id),
    )
    return {
      status,
      payment: payment_status,
      customerId: customer ? idOf(customer) : undefined,
      subscription: subscription ? await this.subscription(idOf(subscription)) : undefined,
    }
  }

  /** Does nothing to a session that has been paid or has expired. Read it to find out. */
  async expireSession(id: string): Promise<void> {
    await this.#call((stripe) =>
      stripe.checkout.sessions.expire(id).catch((error: unknown) => {
        if (!(error instanceof Stripe.errors.StripeInvalidRequestError)) throw error
      }),
    )
  }

  async subscription(id: string): Promise<SubscriptionFacts> {
    return factsOf(
      await this.#call((stripe) =>
        stripe.subscriptions.retrieve(id, { expand: SUBSCRIPTION_EXPANSIONS }),
      ),
    )
  }

  /** Charges or credits the difference at once. If the charge is declined, nothing changes. */
  async changePlan({ id, itemId }: SubscriptionFacts, plan: Plan): Promise<void> {
    await this.#call(async (stripe) =>
      stripe.subscriptions.update(id, {
        items: [{ id: itemId, price: await priceOf(stripe, plan) }],
        proration_behavior: 'always_invoice',
        payment_behavior: 'error_if_incomplete',
      }),
    )
  }

  async cancelAtPeriodEnd(id: string): Promise<void> {
    await this.#call((stripe) => stripe.subscriptions.update(id, { cancel_at_period_end: true }))
  }

  async undoCancellation({ id, cancelsAtPeriodEnd }: SubscriptionFacts): Promise<void> {
    const change = cancelsAtPeriodEnd ? { cancel_at_period_end: false } : { cancel_at: '' as const }
    await this.#call((stripe) => stripe.subscriptions.update(id, change))
  }

  async cancelNow(id: string, { creditUnusedTime = false } = {}): Promise<void> {
    const credit = creditUnusedTime ? { prorate: true, invoice_now: true } : {}
    await this.#call((stripe) => stripe.subscriptions.cancel(id, credit))
  }

  async openPortal(customer: string): Promise<string> {
    const { url } = await this.#call((stripe) =>
      stripe.billingPortal.sessions.create({ customer, return_url: this.dashboardUrl }),
    )
    return url
  }

  async invoices(customer: string): Promise<z.output<typeof invoiceView>[]> {
    const { data } = await this.#call((stripe) => stripe.invoices.list({ customer, limit: 100 }))
    return data
      .map((invoice) => ({
        id: invoice.id,
        number: invoice.number,
        status: invoice.status ?? 'draft',
        totalCents: invoice.total,
        currency: invoice.currency,
        createdAt: dateOf(invoice.created),
        url: invoice.hosted_invoice_url ?? null,
        pdfUrl: invoice.invoice_pdf ?? null,
      }))
      .filter(({ status }) => status !== 'draft')
  }

  async #call<T>(call: (stripe: Stripe) => Promise<T>): Promise<T> {
    if (!this.stripe)
      throw new HttpError(
        503,
        'PaymentsUnavailable',
        'Payments are off: STRIPE_SECRET_KEY is not set.',
      )
    try {
      return await call(this.stripe)
    } catch (cause) {
      if (cause instanceof Stripe.errors.StripeCardError) {
        const message = `${cause.message} Change your payment method in the billing portal, then try again.`
        throw new HttpError(402, 'PaymentFailed', message)
      }
      if (!(cause instanceof Stripe.errors.StripeError)) throw cause
      throw new HttpError(
        502,
        'PaymentsUnavailable',
        'Stripe did not complete the request. Try again shortly.',
        { cause },
      )
    }
  }
}
