import { type App, invalidRequest } from '@aloft/service'
import { z } from 'zod'
import type { Account } from '../account.js'
import { attachSchedule, pause, releaseSchedule, resume } from '../dashboard.js'
import type { Change, Subscription } from '../objects.js'
import { changeTo } from '../pricing.js'
import { cancel, changePrice, scheduleEnd } from '../subscriptions.js'
import { integer, listOf, matches, nothing, page, params } from './fields.js'

/** The parameters that an update and its preview share. */
export const priceChange = z
  .strictObject({
    items: z.tuple([z.strictObject({ id: z.string(), price: z.string() })]),
    proration_behavior: z.enum(['always_invoice', 'create_prorations', 'none']),
    proration_date: integer,
    trial_end: z.union([z.literal('now'), integer]),
  })
  .partial()

const behavior = z.enum(['void', 'keep_as_draft', 'mark_uncollectible'])
const update = priceChange
  .extend({
    payment_behavior: z.enum(['error_if_incomplete', 'pending_if_incomplete']),
    cancel_at_period_end: z.stringbool(),
    cancel_at: z.union([z.literal(''), integer]),
    pause_collection: z.union([z.literal(''), z.strictObject({ behavior })]),
  })
  .partial()
const listing = page.extend({ customer: z.string().optional(), status: z.string().optional() })
const cancellation = z
  .strictObject({ prorate: z.stringbool(), invoice_now: z.stringbool() })
  .partial()

export function addSubscriptionRoutes(app: App, account: Account): void {
  app.get('/subscriptions', { schema: { querystring: listing } }, async ({ query }) => {
    const isListed = ({ status, customer }: Subscription): boolean =>
      matches(customer, query.customer) &&
      (query.status ? ['all', status].includes(query.status) : status !== 'canceled')
    return listOf(account.list('subscription').filter(isListed), query)
  })
  app.get('/subscriptions/:id', { schema: { params } }, async (request) =>
    account.get('subscription', request.params.id),
  )
  app.post('/subscriptions/:id', { schema: { params, body: update } }, async (request) => {
    const subscription = liveSubscription(account, request.params.id)
    applyUpdate(account, subscription, request.body)
    return subscription
  })
  app.delete(
    '/subscriptions/:id',
    { schema: { params, querystring: cancellation } },
    async ({ params, query }) => {
      const subscription = liveSubscription(account, params.id)
      cancel(account, subscription, query.prorate && query.invoice_now)
      return subscription
    },
  )
  for (const [verb, act] of Object.entries({ pause, resume }))
    app.post(
      `/subscriptions/:id/${verb}`,
      { schema: { params, body: nothing } },
      async (request) => {
        const subscription = liveSubscription(account, request.params.id)
        act(account, subscription)
        return subscription
      },
    )

  const from = z.strictObject({ from_subscription: z.string() })
  app.post('/subscription_schedules', { schema: { body: from } }, async ({ body }) =>
    attachSchedule(account, liveSubscription(account, body.from_subscription)),
  )
  const body = z.strictObject({ preserve_cancel_date: z.stringbool().optional() })
  app.post('/subscription_schedules/:id/release', { schema: { params, body } }, async (request) => {
    const schedule = account.get('subscription_schedule', request.params.id)
    releaseSchedule(account, schedule)
    return schedule
  })
}

export function liveSubscription(account: Account, id: string): Subscription {
  const subscription = account.get('subscription', id)
  if (subscription.status === 'canceled') throw invalidRequest('The subscription is canceled.')
  return subscription
}

export function changeOf(
  account: Account,
  subscription: Subscription,
  { items, proration_behavior, proration_date, trial_end }: z.output<typeof priceChange>,
): Change {
  if (items?.[0].id !== subscription.items.data[0].id) throw invalidRequest('No such item.')
  if (proration_behavior !== 'always_invoice' && proration_behavior !== 'none')
    throw invalidRequest('The sandbox changes a price only with always_invoice or none.')
  if (
    typeof trial_end === 'number' &&
    (trial_end <= account.now || subscription.status !== 'trialing')
  )
    throw invalidRequest('trial_end must be in the future, and the subscription on trial.')
  return changeTo(subscription, account.get('price', items[0].price), {
    at: proration_date ?? account.now,
    prorate: proration_behavior === 'always_invoice',
    endsTrial: trial_end === 'now',
  })
}

function applyUpdate(
  account: Account,
  subscription: Subscription,
  given: z.output<typeof update>,
): void {
  const { payment_behavior, trial_end, cancel_at, cancel_at_period_end, pause_collection } = given
  const others = [cancel_at, cancel_at_period_end, pause_collection]
  if (payment_behavior === 'pending_if_incomplete' && others.some((each) => each !== undefined))
    throw invalidRequest('A pending update takes only parameters that affect its invoice.')
  if (given.items || trial_end) {
    if (!payment_behavior) throw invalidRequest('The sandbox needs a payment_behavior.')
    const change = changeOf(account, subscription, given)
    if (typeof trial_end === 'number') {
      subscription.trial_end = subscription.items.data[0].current_period_end = trial_end
      if (subscription.cancel_at_period_end) subscription.cancel_at = trial_end
    }
    changePrice(account, subscription, change, payment_behavior)
  }
  if (cancel_at !== undefined) scheduleEnd(account, subscription, cancel_at || null)
  else if (cancel_at_period_end) scheduleEnd(account, subscription, 'period_end')
  else if (cancel_at_period_end === false && subscription.cancel_at_period_end)
    scheduleEnd(account, subscription, null)
  if (pause_collection !== undefined) {
    subscription.pause_collection = pause_collection || null
    account.emit('customer.subscription.updated', subscription)
  }
}
