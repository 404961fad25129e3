import { connect } from '@aloft/database'
import { createLogger } from '@aloft/service'
import { expect, onTestFinished, test } from 'vitest'
import { pay, startBilling } from './billing.fixture.js'
import { reconcileAtStart, restoreCheckouts } from './recovery.js'

test('after a recovery, billing catches up with all that happened at Stripe since the dump', async () => {
  const aloft = await startBilling()
  onTestFinished(aloft.stop)
  const database = connect(aloft.env, 'billing', createLogger('test', 'silent'))
  onTestFinished(() => database.db.destroy())
  const [ann, bob, cat, dan, eve] = ['ann', 'bob', 'cat', 'dan', 'eve'].map((id) =>
    aloft.customer(id),
  )
  await ann.subscribe()
  await bob.checkout({ username: 'first' })
  const dumpedAt = new Date()
  await aloft.rows('create table public.dump as select to_jsonb(o) as saved from billing.orders o')

  await ann.call('billing/plan', { plan: 'large' })
  await ann.becomes({ plan: { id: 'large' } })
  await pay(await bob.checkout({ username: 'second' }))
  await cat.subscribe('large')
  const page = await dan.checkout()
  await eve.subscribe()
  await aloft.idle()
  const revision = ann.entitlements().at(-1).revision

  await aloft.parts.billing.stop()
  const [{ columns }] = await aloft.rows(`
    select string_agg(column_name, ', ') as columns from information_schema.columns
    where table_schema = 'billing' and table_name = 'orders' and is_generated = 'NEVER'`)
  await aloft.rows(`
    delete from billing.orders; delete from billing.customers where user_id <> 'ann';
    insert into billing.orders (${columns})
      select ${columns} from public.dump, jsonb_populate_record(null::billing.orders, saved);
    insert into billing.orders (user_id, email, username, hostname, plan_id, status)
      values ('other', 'other@example.com', 'eve', 'eve.aloft.test', 'free', 'active');
    select setval('billing.revisions', 1)`)

  const stripe = { key: aloft.env.STRIPE_SECRET_KEY, url: aloft.env.STRIPE_API_URL }
  const lost = await restoreCheckouts(database, stripe, dumpedAt)
  expect(Object.fromEntries(lost.map(({ userId, isRestored }) => [userId, isRestored]))).toEqual({
    bob: true,
    cat: true,
    dan: true,
    eve: false,
  })
  await reconcileAtStart(database)
  await aloft.restart('billing')

  await ann.becomes({ status: 'active', plan: { id: 'large' } })
  await expect.poll(() => ann.entitlements().at(-1).revision).toBeGreaterThan(revision + 100)
  await bob.becomes({ status: 'active', hostname: 'second.aloft.test' })
  await cat.becomes({ status: 'active', plan: { id: 'large' } })
  await pay(page)
  await dan.becomes({ status: 'active', plan: { id: 'small' } })
})
