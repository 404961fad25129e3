import { type App, invalidRequest } from '@aloft/service'
import { z } from 'zod'
import { type Account, newId } from '../account.js'
import type { Price } from '../objects.js'
import { integer, listOf, metadata, page, params, text } from './fields.js'

/** Amounts in these currencies must be a multiple of so many. */
const STEPS: Record<string, number> = {
  isk: 100,
  ugx: 100,
  bhd: 10,
  jod: 10,
  kwd: 10,
  omr: 10,
  tnd: 10,
}

export const newPrice = z.strictObject({
  currency: z.string().length(3),
  unit_amount: integer,
  recurring: z.strictObject({ interval: z.enum(['month', 'year']) }).default({ interval: 'month' }),
  tax_behavior: z.enum(['inclusive', 'exclusive', 'unspecified']).default('unspecified'),
  lookup_key: text,
  product_data: z.strictObject({
    name: z.string(),
    metadata,
    tax_code: z.string().startsWith('txcd_').optional(),
  }),
})

export function addPriceRoutes(app: App, account: Account): void {
  const querystring = page.extend({ lookup_keys: z.array(z.string()).optional() })
  app.get('/prices', { schema: { querystring } }, async ({ query }) =>
    listOf(
      account
        .list('price')
        .filter((price) => query.lookup_keys?.includes(price.lookup_key ?? '') ?? true),
      query,
    ),
  )
  app.get('/prices/:id', { schema: { params } }, async (request) =>
    account.get('price', request.params.id),
  )
  app.post('/prices', { schema: { body: newPrice } }, async ({ body }) =>
    createPrice(account, body),
  )
}

export function createPrice(
  account: Account,
  { product_data, recurring, ...price }: z.infer<typeof newPrice>,
): Price {
  if (price.lookup_key && account.list('price').some((old) => old.lookup_key === price.lookup_key))
    throw invalidRequest('A price already uses that lookup key.')
  const step = STEPS[price.currency] ?? 1
  if (price.unit_amount % step !== 0)
    throw invalidRequest(`An amount in ${price.currency} must be a multiple of ${step}.`)
  const product = account.add({ ...product_data, id: newId('prod'), object: 'product' })
  return account.add<Price>({
    ...price,
    id: newId('price'),
    object: 'price',
    active: true,
    recurring: { ...recurring, interval_count: 1 },
    product: product.id,
  })
}
