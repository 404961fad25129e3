import { defineTopic, emit } from '@aloft/queue'
import { HttpError, invalidRequest } from '@aloft/service'
import type { Kysely } from 'kysely'
import type Stripe from 'stripe'
import { z } from 'zod'
import type { Tables } from '../db/tables.js'

/** Billing to its own worker. Events come late, twice and out of order, so only the id is passed on. */
export const checkoutChanged = defineTopic(
  'checkout-changed',
  1,
  z.object({ sessionId: z.string() }),
)

const stripeEvent = z.object({
  id: z.string().min(1),
  type: z.string(),
  livemode: z.boolean().default(false),
  data: z.object({ object: z.object({ id: z.string().optional() }) }),
})

export class Webhooks {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly stripe: Stripe,
    private readonly endpoint: { secret: string; live: boolean },
  ) {}

  /** Stores a signed event once, together with the work that it calls for. */
  async receive(body: Buffer, signature: string): Promise<void> {
    const { id, type, livemode, data } = this.#verify(body, signature)
    // An event of the other mode names objects that our key cannot see.
    const isOurs = type.startsWith('checkout.session.') && livemode === this.endpoint.live
    await this.db.transaction().execute(async (trx) => {
      const stored = await trx
        .insertInto('stripeEvents')
        .values({ id, type, payload: body.toString() })
        .onConflict((conflict) => conflict.doNothing())
        .returning('id')
        .executeTakeFirst()
      if (stored && isOurs && data.object.id)
        await emit(trx, checkoutChanged, { sessionId: data.object.id })
    })
  }

  #verify(body: Buffer, signature: string): z.infer<typeof stripeEvent> {
    try {
      return stripeEvent.parse(
        this.stripe.webhooks.constructEvent(body, signature, this.endpoint.secret),
      )
    } catch (error) {
      if (!(error instanceof this.stripe.errors.StripeSignatureVerificationError)) {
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
