import {
  CLOCK_ID,
  HOUR,
  type Invoice,
  monthAfter,
  type Price,
  type Product,
  paymentFor,
  type Session,
  type StripeObject,
  type Subscription,
} from './objects.js'

/** Objects in the state file's earlier versions lack some of the fields that their types name. */

interface CheckoutV1 {
  session: Session
  price: Omit<Price, 'product'> & { product: Product }
  subscriptionMetadata: Subscription['metadata']
  subscription?: Omit<Subscription, 'latest_invoice'> & { latest_invoice: Invoice }
}

/** As version 2 has them. Version 1 knew no periods, so each subscription starts one now. */
export function objectsOfV1(checkouts: CheckoutV1[]): StripeObject[] {
  return checkouts.flatMap(({ session, subscription, subscriptionMetadata, ...old }) => {
    const product: Product = { ...old.price.product, object: 'product' }
    const price: Price = { ...old.price, object: 'price', product: product.id, lookup_key: null }
    const invoice = subscription?.latest_invoice.id ?? null
    const sandbox = { price: price.id, trialDays: 0, subscriptionMetadata }
    const objects: StripeObject[] = [
      product,
      price,
      { ...session, cancel_url: null, invoice, sandbox },
    ]
    if (!subscription) return objects

    const { id, customer, metadata, latest_invoice } = subscription
    const now = Math.floor(Date.now() / 1000)
    const period = { current_period_start: now, current_period_end: monthAfter(now) }
    objects.push(
      {
        id: customer,
        object: 'customer',
        email: session.customer_email,
        balance: 0,
        currency: price.currency,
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
        attempt_count: latest_invoice.status === 'open' ? 0 : 1,
        next_payment_attempt: null,
        parent: { subscription_details: { subscription: id, metadata } },
      },
    )
    return objects
  })
}

/** Version 2 knew only monthly prices, and no tax, discounts or charges. */
export function objectsOfV2(objects: StripeObject[]): StripeObject[] {
  const invoices = objects.filter((object) => object.object === 'invoice')
  return objects.flatMap((old): StripeObject[] => {
    if (old.object === 'price') return [priceOfV2(old)]
    if (old.object === 'subscription') return [subscriptionOfV2(old)]
    if (old.object === 'invoice') return invoiceOfV2(old)
    if (old.object === 'checkout.session') return [{ ...old, created: old.expires_at - HOUR }]
    if (old.object !== 'customer') return [old]
    const currency = invoices.findLast(({ customer }) => customer === old.id)?.currency ?? null
    return [{ ...old, currency }]
  })
}

function priceOfV2(old: Price): Price {
  const recurring = { interval: 'month', interval_count: 1 } as const
  return { ...old, active: true, recurring, tax_behavior: 'unspecified' }
}

function subscriptionOfV2(old: Subscription): Subscription {
  const [item] = old.items.data
  const isTrial = old.status === 'trialing'
  return {
    ...old,
    items: { data: [{ ...item, price: priceOfV2(item.price) }] },
    trial_start: isTrial ? item.current_period_start : null,
    automatic_tax: { enabled: false },
    discounts: [],
    schedule: null,
    pause_collection: null,
    pending_update: null,
    sandbox: { rate: isTrial ? 0 : item.price.unit_amount },
  }
}

function invoiceOfV2(old: Invoice): StripeObject[] {
  const isPaid = old.status === 'paid'
  const invoice: Invoice = {
    ...old,
    total_excluding_tax: old.total,
    starting_balance: Math.min(0, old.amount_due - old.total),
    amount_paid: isPaid ? old.amount_due : 0,
    post_payment_credit_notes_amount: 0,
    auto_advance: old.status === 'open',
    automatically_finalizes_at: null,
    status_transitions: { paid_at: isPaid ? old.created : null },
    sandbox: { isProcessing: old.status === 'open' && old.attempt_count === 0 },
  }
  return invoice.amount_paid > 0 ? [invoice, ...paymentFor(invoice)] : [invoice]
}
