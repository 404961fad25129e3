import { customerErased, pdsChanged } from '@aloft/queue'
import { afterAll, expect, test } from 'vitest'
import { pay, startBilling } from '../billing.fixture.js'

const { customer, admin, stripe, queues, parts, restart, idle, rows, stop } = await startBilling()
afterAll(stop)

const erase = ({ id }) => admin(`customers/${id}/erase`, { email: `${id}@example.com` })

test('a new address reaches Stripe and the provisioner', async () => {
  const ann = customer('ann')
  const { stripeCustomerId } = await ann.subscribe()
  expect((await admin('customers/ann/email', { email: 'ann@example.org' })).http).toBe(200)
  expect((await stripe.customers.retrieve(stripeCustomerId)).email).toBe('ann@example.org')
  await ann.isEntitledTo({ email: 'ann@example.org' })
  expect(await admin('customers/ann/data')).toMatchObject({
    orders: [{ email: 'ann@example.org', hostname: 'ann.aloft.test' }],
    stripeCustomers: [{ stripeCustomerId }],
  })
})

test('erasure waits for the PDS to go, and then outlasts an absent Stripe and provisioner', async () => {
  const zelda = customer('zelda')
  const { stripeCustomerId } = await zelda.subscribe()
  expect((await erase(zelda)).message).toContain('cancel the subscription')
  await admin('customers/zelda/hold', { reason: 'Spam' })
  expect((await erase(zelda)).error).toBe('OnHold')
  await admin('customers/zelda/release', {})
  await admin('customers/zelda/cancel', {})
  await zelda.isEntitledTo({ reason: 'cancelled', deleteAfter: expect.any(String) })
  expect((await erase(zelda)).message).toMatch(/will be deleted on \d{4}-/)

  const { revision, hostname } = zelda.entitlements().at(-1)
  await queues.send(pdsChanged, { userId: 'zelda', hostname, change: 'deleted', revision })
  await zelda.becomes('deleted')
  await expect.poll(() => rows('select from billing.tasks')).toEqual([])
  await idle()
  await parts.sandbox.stop()
  expect((await erase(zelda)).http).toBe(200)

  await restart('sandbox')
  const erased = []
  queues.consume(customerErased, async ({ userId }) => erased.push(userId))
  await idle()
  expect(erased).toContain('zelda')
  expect((await stripe.customers.retrieve(stripeCustomerId)).deleted).toBe(true)
  expect((await stripe.invoices.list({ customer: stripeCustomerId })).data).not.toEqual([])
  const [{ all }] = await rows(`select schema_to_xml('billing', false, false, '')::text as all`)
  expect(all).not.toContain('zelda')
})

test('an open checkout is given up, but a bank debit is waited for', async () => {
  const [bob, cat] = [customer('bob'), customer('cat')]
  await bob.checkout()
  expect((await erase(bob)).http).toBe(200)
  expect((await stripe.checkout.sessions.list({ limit: 1 })).data[0].status).toBe('expired')

  await pay(await cat.checkout(), 'pending')
  await cat.becomes('pending')
  expect((await erase(cat)).error).toBe('PaymentPending')
})
