import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import {
  CLOCK_ID,
  type Invoice,
  monthAfter,
  type Price,
  type Product,
  type Session,
  type StripeObject,
  type Subscription,
} from './objects.js'

export interface State {
  version: 2
  /** How far the clock is ahead of real time, in seconds. */
  ahead: number
  /** By id, oldest first. */
  objects: Record<string, StripeObject>
  /** Events that the endpoint has not accepted yet, as JSON. */
  undelivered: string[]
}

interface CheckoutV1 {
  session: Session
  price: Omit<Price, 'product'> & { product: Product }
  subscriptionMetadata: Subscription['metadata']
  subscription?: Omit<Subscription, 'latest_invoice'> & { latest_invoice: Invoice }
}

export function readState(file: string): State {
  const empty: State = { version: 2, ahead: 0, objects: {}, undelivered: [] }
  const stored = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : empty
  if (stored.version === 2) return stored
  if (stored.version !== 1) throw new Error(`${file} was written by a later release`)
  const objects = (stored.checkouts as CheckoutV1[]).flatMap(upgrade)
  return {
    ...empty,
    objects: Object.fromEntries(objects.map((object) => [object.id, object])),
    undelivered: stored.undelivered,
  }
}

export function writeState(file: string, state: State): void {
  writeFileSync(`${file}.new`, JSON.stringify(state), { mode: 0o600 })
  renameSync(`${file}.new`, file)
}

/** Version 1 knew no periods, so each subscription starts one now. */
function upgrade({
  session,
  subscription,
  subscriptionMetadata,
  ...old
}: CheckoutV1): StripeObject[] {
  const product: Product = { ...old.price.product, object: 'product' }
  const price: Price = { ...old.price, object: 'price', product: product.id, lookup_key: null }
  const invoice = subscription?.latest_invoice.id ?? null
  const sandbox = { price: price.id, trialDays: 0, subscriptionMetadata }
  const objects = [product, price, { ...session, cancel_url: null, invoice, sandbox }]
  if (!subscription) return objects

  const { id, customer, metadata, latest_invoice } = subscription
  const now = Math.floor(Date.now() / 1000)
  const period = { current_period_start: now, current_period_end: monthAfter(now) }
  return [
    ...objects,
    {
      id: customer,
      object: 'customer',
      email: session.customer_email,
      balance: 0,
      sandbox: { outcome: 'paid' },
    },
    {
      ...subscription,
      items: { data: [{ id: id.replace('sub', 'si'), price, ...period }] },
      latest_invoice: latest_invoice.id,
      cancel_at: null,
      cancel_at_period_end: false,
      ended_at: null,
      trial_end: null,
      test_clock: CLOCK_ID,
    },
    {
      ...latest_invoice,
      object: 'invoice',
      customer,
      number: null,
      billing_reason: 'subscription_create',
      created: now,
      currency: price.currency,
      total: price.unit_amount,
      amount_due: price.unit_amount,
      attempt_count: 1,
      next_payment_attempt: null,
      parent: { subscription_details: { subscription: id, metadata } },
    },
  ]
}
