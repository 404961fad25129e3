import type { App } from '@aloft/service'
import { z } from 'zod'
import type { Account } from '../account.js'
import { writeOff } from '../invoices.js'
import { amountsOf, rateOf, shareAfter } from '../pricing.js'
import { listOf, matches, nothing, page, params } from './fields.js'
import { changeOf, liveSubscription, priceChange } from './subscriptions.js'

const listing = page.extend({
  customer: z.string().optional(),
  subscription: z.string().optional(),
})
const payments = page.extend({
  invoice: z.string().optional(),
  status: z.literal('paid').optional(),
})
const preview = z.strictObject({
  subscription: z.string(),
  subscription_details: priceChange.extend({ cancel_now: z.stringbool().optional() }),
})

export function addInvoiceRoutes(app: App, account: Account): void {
  app.get('/invoices', { schema: { querystring: listing } }, async ({ query }) => {
    if (query.customer) account.get('customer', query.customer)
    const invoices = account
      .list('invoice')
      .filter(({ customer }) => matches(customer, query.customer))
      .filter(({ parent }) => matches(parent.subscription_details.subscription, query.subscription))
    return listOf(invoices, query)
  })
  app.get('/invoices/:id', { schema: { params } }, async (request) =>
    account.get('invoice', request.params.id),
  )
  for (const [verb, status] of [
    ['void', 'void'],
    ['mark_uncollectible', 'uncollectible'],
  ] as const)
    app.post(`/invoices/:id/${verb}`, { schema: { params, body: nothing } }, async (request) => {
      const invoice = account.get('invoice', request.params.id)
      writeOff(account, invoice, status)
      return invoice
    })

  app.post('/invoices/create_preview', { schema: { body: preview } }, async ({ body }) => {
    const subscription = liveSubscription(account, body.subscription)
    const details = body.subscription_details
    const { price, amount } = details.cancel_now
      ? {
          price: subscription.items.data[0].price,
          amount: -shareAfter(account.now, subscription, subscription.sandbox.rate),
        }
      : changeOf(account, subscription, details)
    // As at Stripe, the preview of a change that makes no invoice is that of the next renewal.
    const amounts = amountsOf(account, subscription, amount ?? rateOf(subscription, price), price)
    return { object: 'invoice', currency: price.currency, ...amounts }
  })

  app.get('/invoice_payments', { schema: { querystring: payments } }, async ({ query }) =>
    listOf(
      account.list('invoice_payment').filter(({ invoice }) => matches(invoice, query.invoice)),
      query,
    ),
  )
}
