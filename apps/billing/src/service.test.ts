import { checkoutCompleted, Queues } from '@aloft/queue'
import { createLogger, IDENTITY_HEADER, signIdentity, startService } from '@aloft/service'
import { stripeSandbox } from '@aloft/stripe-sandbox'
import { freePortRange, IDENTITY_SECRET, query, serviceEnv, tempPath } from '@aloft/testnet'
import { afterAll, expect, test } from 'vitest'
import { billing } from './service.js'
import { createStripe } from './stripe/client.js'

const url = `http://127.0.0.1:${await freePortRange()}`
const env = {
  ...(await serviceEnv()),
  STRIPE_SECRET_KEY: 'sk_test_key',
  STRIPE_WEBHOOK_SECRET: 'whsec_secret\n',
  PUBLIC_URL: 'http://localhost:1',
  PDS_DOMAIN: 'aloft.test',
  SANDBOX_FILE: tempPath(),
  WEBHOOK_URL: `${url}/api/webhooks`,
}
const sandbox = await startService(stripeSandbox, env)
const service = await startService(billing, {
  ...env,
  LISTEN: new URL(url).host,
  STRIPE_API_URL: sandbox.url,
})
const stripe = createStripe(env.STRIPE_SECRET_KEY, sandbox.url)
const queues = new Queues(env, createLogger('test', 'silent'))
const emitted = []
queues.consume(checkoutCompleted, async (order) => emitted.push(order))
afterAll(() => Promise.all([sandbox.stop(), service.stop(), queues.close()]))

async function checkout(id, body, audience = 'billing') {
  const identity = await signIdentity(IDENTITY_SECRET, audience, { id, email: `${id}@example.com` })
  const headers = { [IDENTITY_HEADER]: identity, 'content-type': 'application/json' }
  const response = await fetch(`${url}/api/checkout`, {
    method: 'POST',
    headers,
    body: JSON.stringify({ plan: 'personal', ...body }),
  })
  return { status: response.status, ...(await response.json()) }
}

const pay = (page, outcome) =>
  fetch(page.url, { method: 'POST', body: new URLSearchParams({ outcome }), redirect: 'manual' })
const rows = (text) => query(env.DATABASE_URL, text)
const statusOf = (id) => async () =>
  (await rows(`select status from billing.orders where user_id = '${id}'`))[0].status
const emittedFor = (id) => emitted.filter(({ userId }) => userId === id)

function deliver(payload, signed = payload) {
  const signature = stripe.webhooks.generateTestHeaderString({
    payload: signed,
    secret: 'whsec_secret',
  })
  return fetch(env.WEBHOOK_URL, {
    method: 'POST',
    headers: { 'stripe-signature': signature, 'content-type': 'application/json' },
    body: payload,
  })
}

test('a paid checkout is emitted with the disk of its plan, whatever the request or the event says', async () => {
  const page = await checkout('ann', {
    plan: 'community',
    hostname: 'https://PDS.Ann.dev/',
    pds_disksize_gb: 999,
  })
  const session = await stripe.checkout.sessions.retrieve(page.url.split('/').at(-1))
  expect(session.metadata).toEqual({
    user_id: 'ann',
    user_email: 'ann@example.com',
    pds_username: 'ann',
    pds_hostname_base: 'pds.ann.dev',
    pds_disksize_gb: '50',
  })

  await pay(page, 'paid')
  const object = { ...session, metadata: { ...session.metadata, pds_disksize_gb: '999' } }
  await Promise.all(
    [1, 1, 2, 3].map((n) =>
      deliver(
        JSON.stringify({ id: `evt_${n}`, type: 'checkout.session.completed', data: { object } }),
      ),
    ),
  )
  await expect.poll(() => rows('select from billing.outbox')).toEqual([])
  await expect
    .poll(() => emittedFor('ann'))
    .toMatchObject([{ hostname: 'pds.ann.dev', diskGb: 50 }])
  expect(await rows("select * from billing.customers where user_id = 'ann'")).toMatchObject([
    { stripe_customer_id: expect.stringMatching(/^cus_/) },
  ])
  expect(await checkout('ann', {})).toMatchObject({ status: 409, error: 'AlreadySubscribed' })
})

test('the signature covers the raw bytes, and an event is stored once', async () => {
  const payload = '{ "id" : "evt_raw",\n "type":"other.kind", "data":{"object":{"name":"Zoë ☃"}} }'
  const answers = await Promise.all([
    deliver(payload),
    deliver(payload),
    deliver(`${payload} `, payload),
    deliver('[]'),
  ])
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 400, 400])
  expect(await rows("select payload from billing.stripe_events where id = 'evt_raw'")).toEqual([
    { payload },
  ])
})

test.each([
  ['paid', 'paid', 1],
  ['declined', 'closed', 0],
])('a delayed payment that ends as %s', async (outcome, status, count) => {
  const id = `late-${outcome}`
  const page = await checkout(id, {})
  await pay(page, 'pending')
  await expect.poll(statusOf(id)).toBe('pending')
  expect(await checkout(id, {})).toMatchObject({ status: 409, error: 'PaymentPending' })
  expect(emittedFor(id)).toEqual([])
  await pay(page, outcome)
  await expect.poll(statusOf(id)).toBe(status)
  await expect.poll(() => emittedFor(id)).toHaveLength(count)
})

test('a second checkout ends the first and frees its name', async () => {
  const first = await checkout('tabs', { username: 'wanted' })
  expect(await checkout('rival', { username: 'wanted' })).toMatchObject({
    status: 409,
    error: 'HostnameTaken',
  })
  await checkout('tabs', {})
  expect((await pay(first, 'paid')).status).toBe(410)
  expect(await checkout('rival', { username: 'wanted' })).toMatchObject({ status: 200 })
})

test('an unknown plan, and an identity signed for another service, are refused', async () => {
  expect(await checkout('eve', { plan: 'gold' })).toMatchObject({
    status: 400,
    error: 'UnknownPlan',
  })
  expect(await checkout('eve', {}, 'provisioner')).toMatchObject({ status: 401 })
})

test('neither the sandbox nor a billing that points at it starts in production', async () => {
  const production = { ...env, ALOFT_ENV: 'production', STRIPE_API_URL: sandbox.url }
  await expect(startService(stripeSandbox, production)).rejects.toThrow('ALOFT_ENV is invalid')
  await expect(startService(billing, production)).rejects.toThrow('STRIPE_API_URL is invalid')
})
