import { HttpError, invalidRequest } from '@aloft/service'
import { Counter, type Registry } from 'prom-client'
import Stripe from 'stripe'
import { z } from 'zod'
import { userIdOf } from '../db/customers.js'
import type { Db } from '../db/tables.js'
import { addTask, hurryTask, reviewCredit } from '../jobs/tasks.js'

/** Sent only in test mode. */
export const CLOCK_MOVED = 'test_helpers.test_clock.ready'

const metadata = z.object({ user_id: z.string().optional() }).nullish().catch(null)
const stripeEvent = z.object({
  id: z.string().min(1),
  type: z.string(),
  livemode: z.boolean().default(false),
  data: z.object({
    object: z.object({
      id: z.string().optional(),
      customer: z.string().nullish().catch(null),
      metadata,
      parent: z
        .object({
          subscription_details: z.object({ subscription: z.string(), metadata }).nullish(),
        })
        .nullish()
        .catch(null),
    }),
  }),
})
type StripeEvent = z.infer<typeof stripeEvent>

/** Events come late, twice and out of order, so one only says whom to read from Stripe. */
export class Webhooks {
  readonly #received: Counter<'outcome'>

  constructor(
    private readonly db: Db,
    private readonly endpoint: { secret: string; live: boolean },
    metrics: Registry,
  ) {
    this.#received = new Counter({
      name: 'aloft_billing_webhooks_total',
      help: 'Deliveries to the webhook route, and the events that only polling found',
      labelNames: ['outcome'],
      registers: [metrics],
    })
  }

  /** Stores a signed event once. Returns the customer that it concerns, if it is new. */
  async receive(body: Buffer, signature: string): Promise<string | undefined> {
    const event = this.#verify(body, signature)
    const stored = await this.#store(event, body.toString())
    const outcome = this.#isOurs(event) ? 'stored' : 'other_mode'
    this.#received.inc({ outcome: stored ? outcome : 'duplicate' })
    return stored?.userId
  }

  /** The same for an event from Stripe's list, which needs no signature. */
  async receiveListed(event: Stripe.Event): Promise<string | undefined> {
    const stored = await this.#store(stripeEvent.parse(event), JSON.stringify(event))
    if (stored) this.#received.inc({ outcome: 'listed' })
    return stored?.userId
  }

  async #store(event: StripeEvent, body: string): Promise<{ userId?: string } | undefined> {
    const { id, type, data } = event
    const details = data.object.parent?.subscription_details
    const objectId = details?.subscription ?? data.object.id ?? ''
    const isOurs = this.#isOurs(event)
    const named = (details ?? data.object).metadata?.user_id ?? ''
    const userId = isOurs ? await this.#customerOf(objectId, named) : undefined
    const payload = (await this.#isOfStranger(event)) ? '' : body
    return this.db.transaction().execute(async (trx) => {
      const stored = await trx
        .insertInto('stripeEvents')
        .values({ id, type, payload, waitingFor: userId })
        .onConflict((conflict) => conflict.doNothing())
        .returning('id')
        .executeTakeFirst()
      if (!stored) return undefined
      if (!isOurs) return {}
      if (type.startsWith('charge.dispute.')) await addTask(trx, { kind: 'dispute', objectId })
      else if (type === 'refund.failed') await addTask(trx, { kind: 'refund', objectId })
      else if (type === 'charge.refunded') await reviewCredit(trx, data.object.customer)
      else await hurryTask(trx, objectId)
      if (type === CLOCK_MOVED)
        await trx
          .updateTable('orders')
          .set({ syncAt: new Date() })
          .where('isLive', '=', true)
          .execute()
      return { userId }
    })
  }

  /** An event of the other mode, test or live, names objects that our key cannot see. */
  #isOurs({ livemode }: StripeEvent): boolean {
    return livemode === this.endpoint.live
  }

  /** Events still arrive after an account is closed, and must not bring its details back. */
  async #isOfStranger({ data: { object } }: StripeEvent): Promise<boolean> {
    const customer = object.id?.startsWith('cus_') ? object.id : object.customer
    return !!customer && !(await userIdOf(this.db, customer))
  }

  async #customerOf(id: string, userId: string): Promise<string | undefined> {
    const order = await this.db
      .selectFrom('orders')
      .select('userId')
      .where('isLive', '=', true)
      .where((eb) => eb.or({ stripeSessionId: id, stripeSubscriptionId: id, userId }))
      .executeTakeFirst()
    return order?.userId
  }

  #verify(body: Buffer, signature: string): StripeEvent {
    try {
      return stripeEvent.parse(
        Stripe.webhooks.constructEvent(body, signature, this.endpoint.secret),
      )
    } catch (error) {
      this.#received.inc({ outcome: 'rejected' })
      if (!(error instanceof Stripe.errors.StripeSignatureVerificationError)) {
        throw invalidRequest('The body is not a Stripe event.')
      }
      throw new HttpError(
        400,
        'InvalidSignature',
        'Stripe-Signature is missing, too old, or not of this body under STRIPE_WEBHOOK_SECRET.',
      )
    }
  }
}
