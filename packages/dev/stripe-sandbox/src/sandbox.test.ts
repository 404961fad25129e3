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
