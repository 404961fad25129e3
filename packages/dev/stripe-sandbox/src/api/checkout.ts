import { type App, invalidRequest } from '@aloft/service'
import { z } from 'zod'
import { type Account, newId } from '../account.js'
import { expire } from '../checkout.js'
import { liveCustomer } from '../customers.js'
import { DAY, type Price, type Session } from '../objects.js'
import { integer, listOf, metadata, params, since, text, toggle } from './fields.js'
import { createPrice, newPrice } from './prices.js'

const lineItem = z.union([z.object({ price: z.string() }), z.object({ price_data: newPrice })])
const newSession = z.strictObject({
  mode: z.literal('subscription'),
  line_items: z.tuple([lineItem]),
  success_url: z.url(),
  cancel_url: text,
  customer: text,
  customer_email: text,
  customer_update: z
    .strictObject({ address: z.literal('auto'), name: z.literal('auto') })
    .partial()
    .optional(),
  client_reference_id: text,
  expires_at: integer.optional(),
  managed_payments: toggle.optional(),
  automatic_tax: toggle.optional(),
  tax_id_collection: toggle.optional(),
  billing_address_collection: z.enum(['auto', 'required']).optional(),
  allow_promotion_codes: z.stringbool().optional(),
  metadata,
  subscription_data: z
    .strictObject({ metadata, trial_period_days: integer.min(1).default(0) })
    .prefault({}),
})

export function addCheckoutRoutes(app: App, account: Account): void {
  app.post('/checkout/sessions', { schema: { body: newSession } }, async ({ body }) => {
    const {
      line_items: [item],
      subscription_data,
      expires_at,
      ...given
    } = body
    if (given.customer) liveCustomer(account, given.customer)
    const price =
      'price' in item ? account.get('price', item.price) : createPrice(account, item.price_data)
    const fault = faultOf(account, body, price)
    if (fault) throw invalidRequest(fault)
    const id = newId('cs_test')
    return account.add<Session>({
      ...given,
      id,
      object: 'checkout.session',
      status: 'open',
      payment_status: 'unpaid',
      created: account.now,
      // The caller goes by real time.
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
  app.get('/checkout/sessions', { schema: { querystring: since } }, async ({ query }) =>
    listOf(
      account.list('checkout.session').filter(({ created }) => created >= query.created.gte),
      query,
    ),
  )
  app.get('/checkout/sessions/:id', { schema: { params } }, async (request) =>
    account.get('checkout.session', request.params.id),
  )
  app.post('/checkout/sessions/:id/expire', { schema: { params } }, async (request) => {
    const session = account.get('checkout.session', request.params.id)
    expire(account, session)
    return session
  })
}

/** Why Stripe would refuse to open this session. */
function faultOf(
  account: Account,
  session: z.output<typeof newSession>,
  price: Price,
): string | undefined {
  const { customer, customer_email, customer_update, managed_payments } = session
  const isManaged = managed_payments?.enabled ?? account.settings.managedPayments
  if (isManaged && !account.get('product', price.product).tax_code)
    return 'Managed Payments needs a tax_code on the product. Set one, or pass managed_payments[enabled]=false.'
  if (customer && customer_email) return 'Give either customer or customer_email.'
  if (customer_update && !customer) return 'customer_update needs a customer.'
  if (session.tax_id_collection?.enabled && customer && !customer_update?.name)
    return "Collecting a customer's tax ID needs customer_update[name]=auto."
  if (!session.automatic_tax?.enabled) return undefined
  if (account.settings.tax !== 'active') return 'Stripe Tax is not active on this account.'
  if (price.tax_behavior === 'unspecified') return `The price ${price.id} has no tax_behavior.`
  if (customer && !customer_update?.address)
    return 'Automatic tax for a known customer needs customer_update[address]=auto.'
  return undefined
}
