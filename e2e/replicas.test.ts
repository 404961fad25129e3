import { setTimeout as pause } from 'node:timers/promises'
import { startService } from '@aloft/service'
import { stripeSandbox } from '@aloft/stripe-sandbox'
import {
  ADMIN_PASSWORD,
  FakePds,
  freePortRange,
  IDENTITY_SECRET,
  lacksTool,
  query,
  TestRepo,
  tempPath,
} from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { customer } from './aloft.fixture.js'
import { startPair, startRemoteHost, startStores } from './replicas.fixture.js'

const CUSTOMERS_PER_FAULT = 8
const COLLECTIONS = ['com.example.a', 'com.example.b', 'com.example.c']
const PATIENCE = { timeout: 120_000, interval: 200 }

async function startInstallation() {
  const port = await freePortRange()
  const ports = {
    gateway: port + 20,
    billing: port + 30,
    provisioner: port + 40,
    indexer: port + 50,
  }
  const url = (name) => `http://127.0.0.1:${ports[name]}`
  const [[postgres, redis], remote, relay] = await Promise.all([
    startStores(port),
    startRemoteHost(),
    FakePds.start(),
  ])
  onTestFinished(() => relay[Symbol.asyncDispose]())
  const env = {
    ALOFT_ENV: 'development',
    OUTBOUND_HOSTS: 'loopback',
    ADMIN_PASSWORD,
    IDENTITY_SECRET,
    SESSION_SECRET: IDENTITY_SECRET,
    SECRETS_KEY: IDENTITY_SECRET,
    DATABASE_URL: postgres.url,
    REDIS_URL: redis.url,
    PUBLIC_URL: url('gateway'),
    BILLING_URL: url('billing'),
    PROVISIONER_URL: url('provisioner'),
    PLC_URL: relay.url,
    INDEXER_RELAY_URL: relay.url,
    AUTH_ATTEMPTS_PER_MINUTE: '100000',
    PDS_DOMAIN: 'aloft.test',
    PDS_DRIVER: 'remote',
    PDS_WATCH_INTERVAL: '24h',
    PDS_API_URL: remote.url,
    PDS_API_TOKEN: 'the-token-of-the-remote-host',
    STRIPE_SECRET_KEY: 'sk_test_1',
    STRIPE_WEBHOOK_SECRET: 'whsec_1',
    STRIPE_API_URL: `http://127.0.0.1:${port + 2}`,
  }
  const sandbox = await startService(stripeSandbox, {
    ...env,
    LISTEN: `127.0.0.1:${port + 2}`,
    LOG_LEVEL: 'silent',
    SANDBOX_FILE: tempPath(),
    WEBHOOK_URL: `${url('gateway')}/api/webhooks`,
  })
  onTestFinished(sandbox.stop)
  const pairs = await Promise.all(
    Object.entries(ports).map(([name, at]) => startPair(name, at, env)),
  )
  return { url, postgres, redis, remote, relay, pairs }
}

/** Signs up and pays once, trying each step again while the site is in trouble. */
async function buy(web, username) {
  const call = customer(web)
  const account = { email: `${username}@example.com`, password: 'a long password' }
  const signIn = async () =>
    (await call('/api/auth/sign-up/email', account)).code === 200 ||
    (await call('/api/auth/sign-in/email', account)).code === 200
  await expect.poll(signIn, PATIENCE).toBe(true)
  let checkout
  const openCheckout = async () => {
    checkout = await call('/api/checkout', { plan: 'personal', username })
    return checkout
  }
  await expect.poll(openCheckout, PATIENCE).toMatchObject({ code: 200 })
  const body = new URLSearchParams({ outcome: 'paid' })
  expect((await fetch(checkout.url, { method: 'POST', body, redirect: 'manual' })).status).toBe(303)
}

/** Sends commits until it is stopped, and keeps what the index should then hold. */
function writeRecords(relay) {
  const expected = Object.fromEntries(COLLECTIONS.map((collection) => [collection, []]))
  let isWriting = true
  const done = (async () => {
    for (let n = 0; isWriting; n++) {
      const repo = relay.register(await TestRepo.create())
      const dropped = COLLECTIONS[n % COLLECTIONS.length]
      relay.send(await repo.commit(...COLLECTIONS.map((collection) => `${collection}/1`)))
      relay.send(await repo.commit(`-${dropped}/1`))
      for (const kept of COLLECTIONS) if (kept !== dropped) expected[kept].push(repo.did)
      await pause(100) // The rate of the load
    }
  })()
  return () => {
    isWriting = false
    return done.then(() => expected)
  }
}

/** An order whose answer died with its sender is never repeated: an operator looks it up. */
async function statusesAfterOperator(provisioner, remote) {
  const headers = { authorization: `Bearer ${ADMIN_PASSWORD}`, 'content-type': 'application/json' }
  const { services } = await (await fetch(`${provisioner}/admin/pds`, { headers })).json()
  for (const { id, hostname, status } of services) {
    if (status !== 'deploy_succeeded_no_id') continue
    const found = remote.orders.indexOf(hostname) + 1
    const body = JSON.stringify({ remoteId: found ? String(found) : null })
    await fetch(`${provisioner}/admin/pds/${id}/retry`, { method: 'POST', headers, body })
  }
  return services.map(({ hostname, status }) => `${hostname} ${status}`).sort()
}

test.skipIf(lacksTool('redis'))(
  'two of each service lose and double nothing when replicas, Redis and Postgres die under load',
  { timeout: 400_000 },
  async () => {
    const { url, postgres, redis, remote, relay, pairs } = await startInstallation()
    const stopWriting = writeRecords(relay)
    onTestFinished(stopWriting)
    const faults = {
      redis: redis.crash,
      postgres: postgres.crash,
      replicas: () => Promise.all(pairs.map((pair) => pair.killOne())),
    }
    const hostnames = []
    for (const [name, strike] of Object.entries(faults)) {
      const usernames = Array.from({ length: CUSTOMERS_PER_FAULT }, (_, n) => `${name}${n}`)
      hostnames.push(...usernames.map((username) => `${username}.aloft.test`))
      const buyAll = (some) => Promise.all(some.map((username) => buy(url('gateway'), username)))
      // Half are being deployed when it strikes, and half are signing up or paying.
      remote.isSlow = true
      await buyAll(usernames.slice(0, CUSTOMERS_PER_FAULT / 2))
      await expect.poll(() => remote.orders.join(), { ...PATIENCE, interval: 5 }).toContain(name)
      const latecomers = buyAll(usernames.slice(CUSTOMERS_PER_FAULT / 2))
      await strike()
      remote.isSlow = false
      await latecomers
    }
    const expectedIndex = await stopWriting()
    hostnames.sort()

    await expect
      .poll(() => statusesAfterOperator(url('provisioner'), remote), PATIENCE)
      .toEqual(hostnames.map((hostname) => `${hostname} running`))
    expect(remote.orders.toSorted()).toEqual(hostnames)
    const orders = await query(
      postgres.url,
      'select hostname, status from billing.orders where is_live order by 1',
    )
    expect(orders).toEqual(hostnames.map((hostname) => ({ hostname, status: 'active' })))

    const index = async (path) => (await fetch(url('indexer') + path)).json()
    for (const [collection, dids] of Object.entries(expectedIndex)) {
      const path = `/xrpc/com.atproto.sync.listReposByCollection?collection=${collection}&limit=2000`
      const listed = async () => (await index(path)).repos.map(({ did }) => did).sort()
      await expect.poll(listed, PATIENCE).toEqual(dids.sort())
    }
    await expect
      .poll(() => index('/collections'))
      .toEqual({
        collections: COLLECTIONS.map((collection) => ({
          collection,
          repos: expectedIndex[collection].length,
        })),
      })
  },
)
