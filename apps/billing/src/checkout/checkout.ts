import { type Customer, HttpError } from '@aloft/service'
import type { Kysely } from 'kysely'
import type Stripe from 'stripe'
import type { Order, Tables } from '../db/tables.js'
import type { Plan } from '../plans/plans.js'
import { lineItemFor } from '../stripe/prices.js'
import type { Fulfilment } from './fulfilment.js'
import { chooseNames, type Names } from './names.js'

/** How long a checkout page, and so the hold on its hostname, lasts. */
const SESSION_SECONDS = 3600

export class Checkout {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly stripe: Stripe,
    private readonly fulfilment: Fulfilment,
    private readonly site: { publicUrl: string; domain: string },
  ) {}

  /** Holds the hostname and returns the payment page. A customer has one such page at a time. */
  async start(customer: Customer, plan: Plan, wanted: Partial<Names>): Promise<string> {
    const names = chooseNames(wanted, customer.email, this.site.domain)
    try {
      await this.#clearTheWay(customer.id, names.hostname)
      return await this.#openSession(await this.#reserve(customer, plan, names), plan)
    } catch (cause) {
      if (!(cause instanceof this.stripe.errors.StripeError)) throw cause
      throw new HttpError(
        502,
        'PaymentsUnavailable',
        'The checkout could not be opened. Try again shortly.',
        { cause },
      )
    }
  }

  /** Ends the customer's earlier checkout, and any on this hostname whose expiry we did not hear of. */
  async #clearTheWay(userId: string, hostname: string): Promise<void> {
    const lapsedBefore = new Date(Date.now() - SESSION_SECONDS * 1000)
    const orders = await this.db
      .selectFrom('orders')
      .select(['id', 'stripeSessionId'])
      .where('status', '=', 'open')
      .where((eb) =>
        eb('userId', '=', userId).or(
          eb('hostname', '=', hostname).and('createdAt', '<', lapsedBefore),
        ),
      )
      .execute()
    for (const { id, stripeSessionId } of orders) {
      if (!stripeSessionId) {
        await this.#abandon(id)
        continue
      }
      await this.stripe.checkout.sessions.expire(stripeSessionId).catch((error: unknown) => {
        // It has been paid or has expired already, which `settle` finds out.
        if (!(error instanceof this.stripe.errors.StripeInvalidRequestError)) throw error
      })
      await this.fulfilment.settle(stripeSessionId)
    }
  }

  async #reserve({ id: userId, email }: Customer, plan: Plan, names: Names): Promise<Order> {
    const order = await this.db
      .insertInto('orders')
      .values({ userId, email, planId: plan.id, ...names })
      .onConflict((conflict) => conflict.doNothing())
      .returningAll()
      .executeTakeFirst()
    if (order) return order

    const own = await this.db
      .selectFrom('orders')
      .select('status')
      .where('userId', '=', userId)
      .where('status', '<>', 'closed')
      .executeTakeFirst()
    if (!own)
      throw new HttpError(
        409,
        'HostnameTaken',
        `${names.hostname} is taken. Choose another username or hostname.`,
      )
    if (own.status === 'paid')
      throw new HttpError(409, 'AlreadySubscribed', 'You already have a PDS.')
    if (own.status === 'open') throw superseded()
    throw new HttpError(
      409,
      'PaymentPending',
      'Your payment is under way. There is no need to pay again.',
    )
  }

  async #openSession(order: Order, plan: Plan): Promise<string> {
    const known = await this.db
      .selectFrom('customers')
      .selectAll()
      .where('userId', '=', order.userId)
      .executeTakeFirst()
    const metadata = {
      user_id: order.userId,
      user_email: order.email,
      pds_username: order.username,
      pds_hostname_base: order.hostname,
      pds_disksize_gb: String(plan.diskGb),
    }
    const session = await this.stripe.checkout.sessions
      .create(
        {
          mode: 'subscription',
          line_items: [lineItemFor(plan)],
          ...(known ? { customer: known.stripeCustomerId } : { customer_email: order.email }),
          client_reference_id: order.id,
          metadata,
          subscription_data: { metadata },
          expires_at: Math.floor(Date.now() / 1000) + SESSION_SECONDS,
          success_url: `${this.site.publicUrl}/dashboard?checkout=success`,
          cancel_url: `${this.site.publicUrl}/dashboard?checkout=cancelled`,
        },
        { idempotencyKey: `checkout-${order.id}` },
      )
      .catch(async (error: unknown) => {
        await this.#abandon(order.id)
        throw error
      })

    // The page's address leaves here only if its order still stands, so no other page can be paid.
    const { numUpdatedRows } = await this.db
      .updateTable('orders')
      .set({ stripeSessionId: session.id })
      .where('id', '=', order.id)
      .where('status', '=', 'open')
      .executeTakeFirst()
    if (!numUpdatedRows || !session.url) throw superseded()
    return session.url
  }

  /** Closes an order whose payment page nobody has been shown. */
  async #abandon(id: string): Promise<void> {
    await this.db
      .updateTable('orders')
      .set({ status: 'closed' })
      .where('id', '=', id)
      .where('stripeSessionId', 'is', null)
      .execute()
  }
}

function superseded(): HttpError {
  return new HttpError(
    409,
    'CheckoutInProgress',
    'Another checkout of yours has just been opened. Use that one, or try again.',
  )
}
