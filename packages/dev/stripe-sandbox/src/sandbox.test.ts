import { writeFileSync } from 'node:fs'
import { startService } from '@aloft/service'
import { freePortRange, tempPath } from '@aloft/testnet'
import Stripe from 'stripe'
import { expect, onTestFinished, test } from 'vitest'
import { stripeSandbox } from './index.js'
import { monthAfter } from './objects.js'

async function start(file = tempPath()) {
  const { url, stop } = await startService(stripeSandbox, {
    ALOFT_ENV: 'development',
    LISTEN: '127.0.0.1:0',
    LOG_LEVEL: 'silent',
    ADMIN_PASSWORD: 'x',
    SANDBOX_FILE: file,
    STRIPE_SECRET_KEY: 'sk_test_key',
    STRIPE_WEBHOOK_SECRET: 'whsec_secret',
    WEBHOOK_URL: `http://127.0.0.1:${await freePortRange()}`,
  })
  onTestFinished(stop)
  const client = (key) =>
    new Stripe(key, {
      host: '127.0.0.1',
      port: new URL(url).port,
      protocol: 'http',
      telemetry: false,
    })
  const submit = (path, form, headers) =>
    fetch(new URL(path, url), {
      method: 'POST',
      body: new URLSearchParams(form),
      headers,
      redirect: 'manual',
    })
  return { url, stop, submit, client, stripe: client('sk_test_key') }
}

const price = { currency: 'jpy', unit_amount: 500, product_data: { name: '<b>Small' } }
const session = {
  mode: 'subscription',
  line_items: [{ price_data: price }],
  success_url: 'http://localhost:1',
}

test('the SDK gets errors as errors, and a key gives its first answer again', async () => {
  const { stripe, client } = await start()
  await expect(client('sk_test_other').prices.retrieve('price_1')).rejects.toMatchObject({
    type: 'StripeAuthenticationError',
  })
  await expect(stripe.subscriptions.retrieve('sub_1')).rejects.toMatchObject({
    code: 'resource_missing',
  })
  await expect(stripe.balance.retrieve()).rejects.toThrow('does not model GET /v1/balance')
  await expect(stripe.checkout.sessions.create({ ...session, locale: 'fr' })).rejects.toThrow(
    'locale',
  )

  const create = (params) => stripe.prices.create(params, { idempotencyKey: 'once' })
  expect((await create(price)).id).toBe((await create(price)).id)
  await expect(create({ ...price, unit_amount: 1 })).rejects.toThrow('other parameters')
})

test('a moved clock renews month by month and survives a restart, and only the sandbox may move it', async () => {
  const file = tempPath()
  const first = await start(file)
  const { id, url } = await first.stripe.checkout.sessions.create(session)
  expect(await (await fetch(url)).text()).toContain('&#60;b&#62;Small</strong>: ¥500 a month')
  await first.submit(url, { outcome: 'paid' })
  expect(
    (await first.submit('/clock', { days: 99 }, { 'sec-fetch-site': 'cross-site' })).status,
  ).toBe(403)
  expect((await first.submit('/clock', { days: -1 })).status).toBe(400)
  await first.submit('/clock', { days: 100 })
  expect(await (await fetch(first.url)).text()).toMatch(/This is a sandbox.*¥500 a month, active/s)
  await first.stop()

  const { stripe } = await start(file)
  const { customer, subscription } = await stripe.checkout.sessions.retrieve(id, {
    expand: ['subscription.test_clock'],
  })
  expect(Math.round((subscription.test_clock.frozen_time - Date.now() / 1000) / 86_400)).toBe(100)
  expect(subscription.latest_invoice).toMatch(/^in_/)
  expect(subscription).not.toHaveProperty('current_period_end')
  const { data } = await stripe.invoices.list({ customer })
  expect(data.map(({ status }) => status)).toEqual(Array(4).fill('paid'))
  expect(new Set(data.map(({ created }) => new Date(created * 1000).getUTCMonth())).size).toBe(4)
})

test('a checkout is refused as Stripe would refuse it', async () => {
  const { stripe, submit } = await start()
  const open = (more) => stripe.checkout.sessions.create({ ...session, ...more })
  await expect(open({ automatic_tax: { enabled: true } })).rejects.toThrow('no tax_behavior')
  await expect(open({ customer_update: { name: 'auto' } })).rejects.toThrow('needs a customer')
  await expect(
    stripe.prices.create({ ...price, currency: 'isk', unit_amount: 550 }),
  ).rejects.toThrow('multiple of 100')
  await submit('/settings', { managedPayments: true })
  await expect(open({})).rejects.toThrow('tax_code')
  expect(await open({ managed_payments: { enabled: false } })).toMatchObject({ status: 'open' })
})

test('a subscription has the oddities that billing must allow for', async () => {
  const { stripe, submit } = await start()
  const page = await stripe.checkout.sessions.create(session)
  await submit(page.url, { outcome: 'paid' })
  const { subscription: id, customer } = await stripe.checkout.sessions.retrieve(page.id)
  const latest = async () => (await stripe.invoices.list({ customer })).data[0]
  const portal = await stripe.billingPortal.sessions.create({ customer, return_url: page.url })
  await submit(portal.url, { outcome: 'pending' })
  await submit('/clock', { days: 31 })
  const debit = await latest()
  await expect(stripe.invoices.voidInvoice(debit.id)).rejects.toThrow('pending')

  const [item] = (await stripe.subscriptions.retrieve(id)).items.data
  const items = [
    { id: item.id, price: (await stripe.prices.create({ ...price, unit_amount: 100 })).id },
  ]
  const downgrade = (payment_behavior) =>
    stripe.subscriptions.update(id, {
      items,
      proration_behavior: 'always_invoice',
      payment_behavior,
    })
  await expect(downgrade('pending_if_incomplete')).rejects.toThrow('bank debits')
  await downgrade('error_if_incomplete')
  expect((await stripe.customers.retrieve(customer)).balance).toBeLessThan(-300)

  await stripe.subscriptionSchedules.create({ from_subscription: id })
  await expect(stripe.subscriptions.update(id, { cancel_at_period_end: true })).rejects.toThrow(
    'schedule',
  )
  await stripe.customers.del(customer)
  await expect(stripe.checkout.sessions.create({ ...session, customer })).rejects.toThrow(
    'No such customer',
  )
  await submit(debit.hosted_invoice_url, { outcome: 'paid' })
  expect(await stripe.invoices.retrieve(debit.id)).toMatchObject({ status: 'paid' })
  expect(await stripe.subscriptions.retrieve(id)).toMatchObject({ status: 'canceled' })
})

test('a file of version 2 opens with its clock and credit, and its invoices can be refunded', async () => {
  const ahead = 5 * 86_400
  const now = Math.floor(Date.now() / 1000) + ahead
  const old = {
    id: 'price_1',
    object: 'price',
    currency: 'usd',
    unit_amount: 500,
    product: 'prod_1',
  }
  const period = { current_period_start: now, current_period_end: monthAfter(now) }
  const objects = {
    price_1: old,
    cus_1: { id: 'cus_1', object: 'customer', balance: -200, sandbox: { outcome: 'paid' } },
    sub_1: {
      id: 'sub_1',
      object: 'subscription',
      status: 'active',
      customer: 'cus_1',
      metadata: {},
      items: { data: [{ id: 'si_1', price: old, ...period }] },
      latest_invoice: 'in_1',
    },
    in_1: {
      id: 'in_1',
      object: 'invoice',
      status: 'paid',
      customer: 'cus_1',
      currency: 'usd',
      created: now,
      total: 500,
      amount_due: 500,
      parent: { subscription_details: { subscription: 'sub_1' } },
    },
  }
  const file = tempPath()
  writeFileSync(file, JSON.stringify({ version: 2, ahead, objects, undelivered: [] }))
  const { stripe, submit } = await start(file)
  await submit('/clock', { days: 31 })
  await stripe.creditNotes.create({ invoice: 'in_1', amount: 500, refund_amount: 500 })
  expect((await stripe.invoices.list({ customer: 'cus_1' })).data).toMatchObject([
    { status: 'paid', total: 500, amount_paid: 300, created: period.current_period_end },
    { amount_paid: 500, post_payment_credit_notes_amount: 500 },
  ])
})

test('a month after the 31st is the last day of a shorter month', () => {
  expect(monthAfter(Date.UTC(2027, 0, 31) / 1000)).toBe(Date.UTC(2027, 1, 28) / 1000)
})

test('a file of version 1 opens, and its subscriptions renew', async () => {
  const old = {
    id: 'price_1',
    currency: 'usd',
    unit_amount: 500,
    product: { id: 'prod_1', name: 'Small', metadata: { plan_id: 'small' } },
  }
  const checkout = {
    session: {
      id: 'cs_1',
      object: 'checkout.session',
      status: 'complete',
      customer: 'cus_1',
      subscription: 'sub_1',
    },
    price: old,
    subscriptionMetadata: {},
    subscription: {
      id: 'sub_1',
      object: 'subscription',
      status: 'active',
      customer: 'cus_1',
      metadata: {},
      items: { data: [{ price: old }] },
      latest_invoice: { id: 'in_1', status: 'paid' },
    },
  }
  const file = tempPath()
  writeFileSync(file, JSON.stringify({ version: 1, checkouts: [checkout], undelivered: [] }))
  const { stripe, submit } = await start(file)
  await submit('/clock', { days: 31 })
  expect(
    await stripe.subscriptions.retrieve('sub_1', {
      expand: ['latest_invoice', 'items.data.price.product'],
    }),
  ).toMatchObject({
    items: { data: [{ price: { product: { metadata: { plan_id: 'small' } } } }] },
    latest_invoice: { billing_reason: 'subscription_cycle', status: 'paid', total: 500 },
  })
})
