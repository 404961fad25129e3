import { type App, invalidRequest } from '@aloft/service'
import { z } from 'zod'
import { type Account, newId } from './account.js'
import { expire } from './checkout.js'
import { DAY, type Price, type Subscription } from './objects.js'
import { cancel, changePrice, scheduleEnd } from './subscriptions.js'

// Bodies are strict, so a parameter that the sandbox does not model is an error and not ignored.
const metadata = z.record(z.string().max(40), z.string().max(500)).default({})
const integer = z.coerce.number().int().min(0)
const text = z.string().nullable().default(null)
const params = z.object({ id: z.string() })

const newPrice = z.strictObject({
  currency: z.string().length(3),
  unit_amount: integer,
  recurring: z.strictObject({ interval: z.literal('month') }).optional(),
  lookup_key: text,
  product_data: z.strictObject({ name: z.string(), metadata }),
})
const lineItem = z.union([z.object({ price: z.string() }), z.object({ price_data: newPrice })])
const newSession = z.strictObject({
  mode: z.literal('subscription'),
  line_items: z.tuple([lineItem]),
  success_url: z.url(),
  cancel_url: text,
  customer: text,
  customer_email: text,
  client_reference_id: text,
  expires_at: integer.optional(),
  metadata,
  subscription_data: z
    .strictObject({ metadata, trial_period_days: integer.default(0) })
    .prefault({}),
})
const subscriptionChange = z.strictObject({
  items: z.tuple([z.strictObject({ id: z.string(), price: z.string() })]).optional(),
  proration_behavior: z.literal('always_invoice').optional(),
  payment_behavior: z.literal('error_if_incomplete').optional(),
  cancel_at_period_end: z.stringbool().optional(),
  cancel_at: z.union([z.literal(''), integer]).optional(),
})

/** The calls that billing makes. */
export function addApi(app: App, account: Account): void {
  addPriceRoutes(app, account)
  addCheckoutRoutes(app, account)
  addSubscriptionRoutes(app, account)

  const querystring = z.strictObject({ customer: z.string(), limit: integer.max(100).default(10) })
  app.get('/invoices', { schema: { querystring } }, async ({ query }) =>
    listOf(
      account.list('invoice').filter(({ customer }) => customer === query.customer),
      query.limit,
    ),
  )

  const body = z.strictObject({ customer: z.string(), return_url: z.url() })
  app.post('/billing_portal/sessions', { schema: { body } }, async (request) => {
    const id = newId('bps')
    const url = `${account.origin()}/portal/${id}`
    account.get('customer', request.body.customer)
    return account.add({ ...request.body, id, object: 'billing_portal.session', url })
  })
}

function addPriceRoutes(app: App, account: Account): void {
  const querystring = z.strictObject({ lookup_keys: z.array(z.string()) })
  app.get('/prices', { schema: { querystring } }, async ({ query }) =>
    listOf(
      account.list('price').filter((price) => query.lookup_keys.includes(price.lookup_key ?? '')),
    ),
  )
  app.get('/prices/:id', { schema: { params } }, async (request) =>
    account.get('price', request.params.id),
  )
  app.post('/prices', { schema: { body: newPrice } }, async ({ body }) =>
    createPrice(account, body),
  )
}

function createPrice(
  account: Account,
  { product_data, ...price }: z.infer<typeof newPrice>,
): Price {
  if (price.lookup_key && account.list('price').some((old) => old.lookup_key === price.lookup_key))
    throw invalidRequest('A price already uses that lookup key.')
  const product = account.add({ ...product_data, id: newId('prod'), object: 'product' })
  return account.add({ ...price, id: newId('price'), object: 'price', product: product.id })
}

function addCheckoutRoutes(app: App, account: Account): void {
  app.post('/checkout/sessions', { schema: { body: newSession } }, async ({ body }) => {
    const {
      line_items: [item],
      subscription_data,
      expires_at,
      ...given
    } = body
    if (given.customer) account.get('customer', given.customer)
    const price =
      'price' in item ? account.get('price', item.price) : createPrice(account, item.price_data)
    const id = newId('cs_test')
    return account.add({
      ...given,
      id,
      object: 'checkout.session',
      status: 'open',
      payment_status: 'unpaid',
      // The caller reckons by real time.
      expires_at: expires_at ? expires_at + account.ahead : account.now + DAY,
      subscription: null,
      invoice: null,
      url: `${account.origin()}/pay/${id}`,
      sandbox: {
        price: price.id,
        trialDays: subscription_data.trial_period_days,
        subscriptionMetadata: subscription_data.metadata,
      },
    })
  })
  app.get('/checkout/sessions/:id', { schema: { params } }, async (request) =>
    account.get('checkout.session', request.params.id),
  )
  app.post('/checkout/sessions/:id/expire', { schema: { params } }, async (request) => {
    const session = account.get('checkout.session', request.params.id)
    expire(account, session)
    return session
  })
}

function addSubscriptionRoutes(app: App, account: Account): void {
  function live(id: string): Subscription {
    const subscription = account.get('subscription', id)
    if (subscription.status === 'canceled') throw invalidRequest('The subscription is canceled.')
    return subscription
  }

  app.get('/subscriptions/:id', { schema: { params } }, async (request) =>
    account.get('subscription', request.params.id),
  )
  app.post(
    '/subscriptions/:id',
    { schema: { params, body: subscriptionChange } },
    async (request) => {
      const subscription = live(request.params.id)
      const { items, cancel_at, cancel_at_period_end, ...behaviour } = request.body
      if (items) {
        if (items[0].id !== subscription.items.data[0].id) throw invalidRequest('No such item.')
        if (!behaviour.proration_behavior || !behaviour.payment_behavior)
          throw invalidRequest(
            'The sandbox changes a price only with always_invoice and error_if_incomplete.',
          )
        changePrice(account, subscription, account.get('price', items[0].price))
      }
      if (cancel_at !== undefined) scheduleEnd(account, subscription, cancel_at || null)
      else if (cancel_at_period_end) scheduleEnd(account, subscription, 'period_end')
      else if (cancel_at_period_end === false && subscription.cancel_at_period_end)
        scheduleEnd(account, subscription, null)
      return subscription
    },
  )
  const querystring = z
    .strictObject({ prorate: z.stringbool(), invoice_now: z.stringbool() })
    .partial()
  app.delete('/subscriptions/:id', { schema: { params, querystring } }, async (request) => {
    const subscription = live(request.params.id)
    cancel(account, subscription, request.query.prorate && request.query.invoice_now)
    return subscription
  })
}

function listOf<T>(all: T[], limit = 10): { object: 'list'; data: T[]; has_more: boolean } {
  return { object: 'list', data: all.slice(0, limit), has_more: all.length > limit }
}
