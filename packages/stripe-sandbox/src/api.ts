import { type App, HttpError, secretsMatch } from '@aloft/service'
import { z } from 'zod'
import { type Account, newId } from './account.js'

const metadata = z.record(z.string().max(40), z.string().max(500)).default({})
const priceData = z.object({
  currency: z.string(),
  unit_amount: z.coerce.number().int().min(0),
  product_data: z.object({ name: z.string(), metadata }),
})
const newSession = z.object({
  mode: z.literal('subscription'),
  line_items: z.tuple([z.object({ price_data: priceData })]),
  success_url: z.url(),
  customer: z.string().nullable().default(null),
  customer_email: z.string().nullable().default(null),
  client_reference_id: z.string().nullable().default(null),
  expires_at: z.coerce.number().default(() => Math.floor(Date.now() / 1000) + 86_400),
  metadata,
  subscription_data: z.object({ metadata }).prefault({}),
})
const byId = { schema: { params: z.object({ id: z.string() }) } }

/** The calls that billing makes. A subscription always comes with its invoice and product expanded. */
export function addApi(app: App, account: Account, key: string): void {
  // The SDK takes an answer without an `error` object for a success, whatever its status.
  app.setErrorHandler(({ statusCode = 500, message }: HttpError, _request, reply) =>
    reply
      .code(statusCode)
      .send({ error: { type: statusCode < 500 ? 'invalid_request_error' : 'api_error', message } }),
  )
  app.addHook('onRequest', async ({ headers }) => {
    if (!secretsMatch(`Bearer ${key}`, headers.authorization ?? ''))
      throw new HttpError(401, 'InvalidKey', 'Invalid API key.')
  })

  app.post(
    '/v1/checkout/sessions',
    { schema: { body: newSession } },
    async ({ body, headers, host }) => {
      const { line_items, subscription_data, ...given } = body
      const { product_data, ...amount } = line_items[0].price_data
      const id = newId('cs_test')
      return account.add({
        session: {
          ...given,
          id,
          object: 'checkout.session',
          status: 'open',
          payment_status: 'unpaid',
          subscription: null,
          url: `http://${host}/pay/${id}`,
        },
        price: { id: newId('price'), ...amount, product: { id: newId('prod'), ...product_data } },
        subscriptionMetadata: subscription_data.metadata,
        idempotencyKey: headers['idempotency-key']?.toString(),
      })
    },
  )
  app.get(
    '/v1/checkout/sessions/:id',
    byId,
    async ({ params }) => account.checkout(params.id).session,
  )
  app.post('/v1/checkout/sessions/:id/expire', byId, async ({ params }) =>
    account.expire(account.checkout(params.id)),
  )
  app.get('/v1/subscriptions/:id', byId, async ({ params }) => account.subscription(params.id))
  app.delete('/v1/subscriptions/:id', byId, async ({ params }) =>
    account.cancel(account.subscription(params.id)),
  )
}
