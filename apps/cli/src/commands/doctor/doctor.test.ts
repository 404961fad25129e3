import { execFile } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { findRedis, localRedis } from '@aloft/local-stores'
import { createStripe, STRIPE_API_VERSION, WEBHOOK_EVENTS } from '@aloft/payments'
import { Supervisor } from '@aloft/processes'
import { startService } from '@aloft/service'
import { stripeSandbox } from '@aloft/stripe-sandbox'
import { freePortRange, lacksTool, query, serviceEnv, tempPath } from '@aloft/testnet'
import { Redis } from 'ioredis'
import { expect, onTestFinished, test } from 'vitest'
import { checkDns } from './dns.js'
import { checkServices } from './services.js'
import { checkSettings, readInstallation } from './settings.js'
import { checkSignatures } from './signatures.js'
import { checkPostgres, checkRedis } from './stores.js'
import { checkStripe } from './stripe.js'
import { checkWebhook } from './stripe-account.js'

const lines = (findings) => findings.map(({ status, message }) => `${status}: ${message}`)
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern))

function tempFile(text) {
  const path = tempPath()
  writeFileSync(path, text)
  return path
}

/** Answers each path with `[status, body]`. */
async function jsonServer(routes) {
  const server = createServer(({ url }, response) => {
    const [status, body] = routes[url.split('?')[0]] ?? [404, { error: { message: 'None' } }]
    response.writeHead(status).end(JSON.stringify(body))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}

/** Answers A queries with what `addressOf` gives for the name. */
async function nameServer(addressOf) {
  const socket = createSocket('udp4').on('message', (query, from) => {
    const labels = []
    let at = 12
    for (; query[at]; at += query[at] + 1) labels.push(query.subarray(at + 1, at + 1 + query[at]))
    const address = query[at + 2] === 1 && addressOf(labels.join('.').toLowerCase())
    const header = [query[0], query[1], 0x81, 0x80, 0, 1, 0, address ? 1 : 0, 0, 0, 0, 0]
    const answer = address ? [0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 0, 0, 4, ...address.split('.')] : []
    const reply = Buffer.from([...header, ...query.subarray(12, at + 5), ...answer])
    socket.send(reply, from.port, from.address)
  })
  await once(socket.bind(0, '127.0.0.1'), 'listening')
  onTestFinished(() => socket.close())
  return `127.0.0.1:${socket.address().port}`
}

function doctor(...args) {
  const main = fileURLToPath(new URL('../../../dist/main.js', import.meta.url))
  return new Promise((resolve) => {
    execFile(process.execPath, [main, 'doctor', ...args], { env: {} }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    )
  })
}

test('the command passes a sound installation, and fails one with a wrong password', async () => {
  const env = { ...(await serviceEnv()), INDEXER_RELAY_URL: 'http://127.0.0.1:1' }
  const text = Object.entries(env)
    .map((pair) => pair.join('='))
    .join('\n')
  const [sound, broken, nothing] = await Promise.all([
    doctor('indexer', '--settings', tempFile(text), '--json'),
    doctor('indexer', '--settings', tempFile(text.replace(':test@', ':hunter2@'))),
    doctor('--data', tempPath()),
  ])
  expect(sound.code).toBe(0)
  expect(JSON.parse(sound.stdout).findings).toContainEqual(
    expect.objectContaining({ check: 'Postgres', status: 'ok' }),
  )
  expect(broken.code).toBe(1)
  expect(broken.stdout).toMatch(/password authentication failed.*\n.*DATABASE_URL/)
  expect(broken.stdout).not.toContain('hunter2')
  expect(nothing).toMatchObject({ code: 1, stderr: expect.stringContaining('--settings FILE') })
})

test('a machine without native secp256k1 gets a warning', () => {
  const findings = ['native', 'webassembly'].map((engine) => checkSignatures({ engine }))
  expect(lines(findings)).toEqual(like(/^ok: .*native/, /^warning: .*WebAssembly/))
})

test('a bad setting is named once, with every service that it stops', async () => {
  const env = { PUBLIC_URL: 'https://example.test', PDS_DOMAIN: 'pds.example.test' }
  const findings = checkSettings(await readInstallation(['gateway', 'billing'], () => env))
  expect(findings.filter(({ message }) => message.startsWith('DATABASE_URL'))).toMatchObject([
    { status: 'problem', fix: expect.stringContaining('gateway, billing') },
  ])
  expect(lines(findings)).toEqual(
    expect.arrayContaining(
      like(/^problem: SESSION_SECRET is not set/, /^warning: No mail/, /^warning: .*same site/),
    ),
  )
})

test('a Postgres user that cannot make schemas, or does not wait for the disk, is reported', async () => {
  const { DATABASE_URL } = await serviceEnv()
  const url = new URL(DATABASE_URL)
  url.username = url.pathname.slice(1)
  await query(DATABASE_URL, `create role ${url.username} login password '${url.password}'`)
  await query(DATABASE_URL, `alter role ${url.username} set synchronous_commit to off`)
  expect(lines(await checkPostgres(url.href))).toEqual(
    like(/^problem: .*cannot create schemas/, /^warning: A crash can lose/),
  )
})

test.skipIf(lacksTool('redis'))('a Redis that evicts, forgets or refuses is reported', async () => {
  const options = { dataDir: tempPath(), logFile: tempPath(), password: 'right' }
  const { url, spec } = localRedis(findRedis(), { ...options, port: await freePortRange() })
  const server = new Supervisor(spec)
  onTestFinished(() => server.stop())
  await server.start()
  expect(lines(await checkRedis(url))).toEqual(like(/^ok/))
  expect(lines(await checkRedis(url.replace('right', 'wrong')))).toEqual(
    like(/^problem.*WRONGPASS/),
  )

  const redis = new Redis(url)
  await redis.config('SET', 'maxmemory-policy', 'allkeys-lru')
  await redis.config('SET', 'appendonly', 'no')
  redis.disconnect()
  expect(lines(await checkRedis(url))).toEqual(like(/^problem.*allkeys-lru/, /^warning: A restart/))

  await server.stop()
  expect(lines(await checkRedis(url))).toEqual(like(/^problem.*ECONNREFUSED/))
})

test('DNS must cover the relay, any PDS and any handle', async () => {
  const check = async (addressOf) => {
    const env = { PUBLIC_URL: 'https://web.test', PDS_DOMAIN: 'pds.test' }
    return checkDns({ ...env, DNS_SERVERS: await nameServer(addressOf) }, 'relay.test')
  }
  expect(lines(await check(() => '127.0.0.1'))).toEqual(like(/^ok/, /^ok/, /^ok/, /^ok/))

  const findings = await check((name) => {
    if (name === 'relay.test') return '127.0.0.2'
    return name.split('.').length <= 3 && '127.0.0.1'
  })
  expect(findings).toMatchObject([
    { status: 'ok' },
    { status: 'warning', message: 'relay.test leads to 127.0.0.2, but web.test to 127.0.0.1.' },
    { status: 'ok' },
    { status: 'problem', fix: 'Add an A record for *.pds.test.' },
  ])
})

test("each plan's price is compared with Stripe's", async () => {
  const monthly = { interval: 'month', interval_count: 1 }
  const right = { active: true, unit_amount: 500, currency: 'usd', recurring: monthly }
  const prices = {
    right,
    dearer: { ...right, unit_amount: 900 },
    archived: { ...right, active: false },
    yearly: { ...right, recurring: { ...monthly, interval: 'year' } },
  }
  const plan = { name: 'Plan', priceCents: 500, currency: 'usd', diskGb: 10, maxAccounts: 1 }
  const plans = [...Object.keys(prices), 'absent'].map((id) => ({
    ...plan,
    id,
    stripePriceId: `price_${id}`,
  }))
  const routes = Object.fromEntries(
    Object.entries(prices).map(([id, price]) => [`/v1/prices/price_${id}`, [200, price]]),
  )
  routes['/v1/prices'] = [200, { data: [] }]
  const billing = {
    PLANS_FILE: tempFile(JSON.stringify({ version: 1, plans })),
    STRIPE_SECRET_KEY: 'sk_test_1',
    STRIPE_API_URL: await jsonServer(routes),
  }
  expect(lines(await checkStripe(billing)).slice(1)).toEqual(
    like(/^ok.*right/, /charges 900 usd, not 500 usd/, /is archived/, /not monthly/, /not exist/),
  )

  routes['/v1/prices'] = [401, { error: { message: 'Invalid API Key provided: sk_test_1' } }]
  expect(lines(await checkStripe(billing))).toEqual(['problem: Stripe refuses the key.'])
})

test("a trial checkout, the portal and a restricted key's rights are checked", async () => {
  const sandbox = await startService(stripeSandbox, {
    ALOFT_ENV: 'development',
    LISTEN: '127.0.0.1:0',
    LOG_LEVEL: 'silent',
    ADMIN_PASSWORD: 'x',
    SANDBOX_FILE: tempPath(),
    STRIPE_SECRET_KEY: 'sk_test_1',
    STRIPE_WEBHOOK_SECRET: 'whsec_1',
    WEBHOOK_URL: `http://127.0.0.1:${await freePortRange()}`,
  })
  onTestFinished(sandbox.stop)
  const plan = {
    id: 'p',
    name: 'P',
    priceCents: 500,
    yearlyPriceCents: 5000,
    currency: 'usd',
    diskGb: 10,
    maxAccounts: 1,
  }
  async function check(account) {
    await fetch(`${sandbox.url}/settings`, { method: 'POST', body: new URLSearchParams(account) })
    const findings = await checkStripe({
      PUBLIC_URL: 'http://localhost:1',
      PLANS_FILE: tempFile(JSON.stringify({ version: 1, plans: [plan] })),
      STRIPE_SECRET_KEY: 'rk_test_1',
      STRIPE_API_URL: sandbox.url,
      STRIPE_TAX: 'exclusive',
    })
    return lines(findings).slice(3)
  }
  expect(await check({ managedPayments: true })).toEqual(
    like(/^ok.*month opens/, /^ok.*year opens/, /^ok.*portal/, /^ok.*rights/),
  )
  const { data } = await createStripe('sk_test_1', sandbox.url).checkout.sessions.list()
  expect(data.map(({ status }) => status)).toEqual(['expired', 'expired'])

  expect(
    await check({ tax: 'pending', portal: 'unsaved', denied: 'credit_notes:write events:read' }),
  ).toEqual(
    like(
      /^problem.*Tax is not active/,
      /^problem/,
      /^problem.*no configuration/,
      /may not write Credit notes, read Events\.$/,
    ),
  )
  expect(await check({ portal: 'plans' })).toContainEqual(
    expect.stringMatching(/^warning.*switch plans/),
  )
})

test('the webhook endpoint must be enabled, with every event and in our version', async () => {
  const url = 'https://web.test/api/webhooks'
  const check = async (endpoint) => {
    const data = [
      {
        url,
        status: 'enabled',
        enabled_events: WEBHOOK_EVENTS,
        api_version: STRIPE_API_VERSION,
        ...endpoint,
      },
    ]
    const server = await jsonServer({ '/v1/webhook_endpoints': [200, { data }] })
    return (await checkWebhook(createStripe('sk_test_1', server), url)).at(-1)
  }
  expect((await check({})).status).toBe('ok')
  expect((await check({ enabled_events: ['*'] })).status).toBe('ok')
  for (const api_version of [null, '2024-06-20', '2025-03-31.basil'])
    expect((await check({ api_version })).message).toContain(`expects ${STRIPE_API_VERSION}`)
  expect((await check({ status: 'disabled' })).message).toContain('no events')
  expect((await check({ enabled_events: WEBHOOK_EVENTS.slice(1) })).fix).toBe(
    `Enable an endpoint there for: ${WEBHOOK_EVENTS[0]}.`,
  )
})

test('a service that is unhealthy, absent or another is told apart', async () => {
  const answering = (status, body) => jsonServer({ '/xrpc/_health': [status, body] })
  const gateway = await answering(200, { service: 'gateway', version: '1' })
  const findings = await checkServices({
    PUBLIC_URL: gateway,
    BILLING_URL: gateway,
    RELAY_URL: await answering(503, { error: 'Unhealthy', message: 'Postgres is not working.' }),
    INDEXER_URL: `http://127.0.0.1:${await freePortRange()}`,
  })
  expect(lines(findings)).toEqual(
    like(
      /^ok: gateway/,
      /not as billing/,
      /relay is unhealthy: Postgres/,
      /indexer does not answer/,
    ),
  )
})
