import { startService } from '@aloft/service'
import { afterAll, afterEach, expect, onTestFinished, test } from 'vitest'
import { pay, startBilling } from '../billing.fixture.js'
import { billing } from '../service.js'

const { url, env, customer, deliver, hold, release, advance, idle, rows, restart, stop } =
  await startBilling()
afterEach(() => void release())
afterAll(stop)

function orderings(items) {
  if (items.length < 2) return [items]
  return items.flatMap((item, index) =>
    orderings(items.toSpliced(index, 1)).map((rest) => [item, ...rest]),
  )
}

/** Pays while billing gets no webhooks, and returns the three events that it missed. */
async function signUp(who) {
  const events = hold()
  await pay(await who.checkout())
  await expect.poll(() => events.at(-1)).toContain('checkout.session.completed')
  expect(events).toHaveLength(3)
  return events
}

test('the signature covers the raw bytes, and an event is stored once', async () => {
  const payload = '{ "id" : "evt_raw",\n "type":"other.kind", "data":{"object":{"name":"Zoë ☃"}} }'
  const answers = await Promise.all([
    deliver(payload),
    deliver(payload),
    deliver(`${payload} `, { signed: payload }),
    deliver('[]'),
    fetch(`${url}/api/webhooks`, { method: 'POST' }),
  ])
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 400, 400, 400])
  expect(await rows("select payload from billing.stripe_events where id = 'evt_raw'")).toEqual([
    { payload },
  ])
})

test('every ordering of the signup events ends in the same state', async () => {
  const signups = []
  for (const ordering of orderings([0, 1, 2])) {
    const who = customer(`order${ordering.join('')}`)
    const events = await signUp(who)
    signups.push({ who, events: ordering.map((index) => events[index]) })
  }
  for (const turn of [0, 1, 2]) {
    await Promise.all(signups.map(({ events }) => deliver(events[turn])))
    await idle()
    for (const { who } of signups) {
      expect(await who.order()).toMatchObject({ status: 'active' })
      expect(who.entitlements()).toMatchObject([{ desired: 'running' }])
    }
  }
})

test('an old event does not bring back an old state, and one of the other mode does nothing', async () => {
  const old = customer('old')
  const [created, ...events] = await signUp(old)
  await deliver(created.replace('"livemode":false', '"livemode":true'))
  await idle()
  expect(await old.order()).toMatchObject({ status: 'checkout' })
  expect(await (await fetch(`${url}/metrics`)).text()).toContain('outcome="other_mode"} 1\n')
  await old.call('billing/cancel', {})
  await advance(31)
  for (const event of events) await deliver(event)
  await idle()
  expect(old.entitlements().at(-1)).toMatchObject({ desired: 'suspended', reason: 'cancelled' })
})

test('thirty deliveries at once to two replicas give one order, one message and one mail', async () => {
  const replica = await startService(billing, { ...env, LISTEN: '127.0.0.1:0' })
  onTestFinished(replica.stop)
  const many = customer('many')
  const pages = await Promise.all(
    [many, customer('many', { at: replica.url })].map((tab) => tab.checkout()),
  )
  const events = hold()
  expect(
    (await Promise.all(pages.map((page) => pay(page)))).map(({ status }) => status).sort(),
  ).toEqual([303, 410])
  await expect.poll(() => events.at(-1)).toContain('checkout.session.completed')
  const answers = await Promise.all(
    Array.from({ length: 30 }, (_, n) =>
      // One change can come under several ids.
      deliver(events.at(-1 - (n % 3)).replace('evt_', `evt_${n % 4}`), {
        to: n % 2 ? url : replica.url,
      }),
    ),
  )
  expect(answers.every(({ ok }) => ok)).toBe(true)
  await idle()
  expect(many.entitlements()).toHaveLength(1)
  await expect.poll(() => rows('select from billing.mails where send_at is not null')).toEqual([])
  expect(await many.mail()).toEqual(['We are setting up PDS'])
})

test('an event whose job was lost is found again', async () => {
  const lost = customer('lost')
  await signUp(lost)
  await rows(
    "insert into billing.stripe_events (id, type, payload, waiting_for) values ('evt_lost', '', '', 'lost')",
  )
  await idle()
  expect(lost.entitlements()).toHaveLength(1)
})

test('a customer who watches their checkout does not wait for its webhook', async () => {
  const keen = customer('keen')
  await signUp(keen)
  await rows("update billing.orders set synced_at = now() - interval '10 s' where user_id = 'keen'")
  await keen.call('billing/subscription')
  await keen.becomes('active')
})

test('with every webhook lost, the timer finds a payment, an expiry and a suspension', async () => {
  await restart('billing', { RECONCILE_INTERVAL: '100ms' })
  const [deaf, gone] = [customer('deaf'), customer('gone')]
  await signUp(deaf)
  await gone.checkout()
  await deaf.isEntitledTo({ desired: 'running' })
  await deaf.inPortal({ outcome: 'declined' })
  await advance(31)
  await gone.becomes('expired')
  await deaf.becomes('past_due')
  await advance(7)
  await deaf.isEntitledTo({ desired: 'suspended', reason: 'unpaid' })
})
