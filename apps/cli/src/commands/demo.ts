import { randomBytes } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { AtpAgent } from '@atproto/api'
import { followVerified } from '../firehose/verified.js'
import { requireReadyNetwork } from '../network/control.js'

const COLLECTION = 'app.bsky.feed.post'
const STEP_TIMEOUT_MS = 60_000

export async function demo(options: { data: string }): Promise<void> {
  const { urls } = await requireReadyNetwork(options.data, console.error)
  const { web, relay, indexer, plc, stripe } = urls
  if (!web || !relay || !indexer || !plc || !stripe) {
    throw new Error(
      'The demo needs the whole network and the Stripe sandbox. Run "aloft up" without --only or STRIPE_SECRET_KEY.',
    )
  }
  const email = `demo-${randomBytes(3).toString('hex')}@example.com`
  const password = randomBytes(9).toString('base64url')
  const call = gatewaySession(web)

  await step(`Sign up as ${email}`, () => call('/api/auth/sign-up/email', { email, password }))
  const checkout = await step('Open a checkout', async () => {
    const { plans } = await call<{ plans: { id: string }[] }>('/api/plans')
    return call<{ url: string }>('/api/checkout', { plan: plans[0]?.id })
  })
  await step('Pay in the Stripe sandbox', async () => {
    const { status } = await fetch(checkout.url, {
      method: 'POST',
      body: new URLSearchParams({ outcome: 'paid' }),
      redirect: 'manual',
    })
    if (status !== 303) throw new Error(`the payment page answered ${status}`)
  })
  const pds = await step('Wait for the PDS', () =>
    until(async () => {
      const service = await call<{
        status?: string
        error?: string
        url: string
        handleDomain: string
      }>('/api/pds/service')
      if (service.status === 'deploy_failed') throw new Error(service.error)
      return service.status === 'running' && service
    }),
  )
  const handle = `alice${pds.handleDomain}`
  const { did } = await step(`Make the account ${handle}`, async () => {
    const { code } = await call<{ code: string }>('/api/pds/atproto/invite', {})
    return call<{ did: string }>('/api/pds/atproto/create-account', {
      handle,
      password,
      inviteCode: code,
    })
  })

  const { uri } = await step('Write a post', async () => {
    const agent = new AtpAgent({ service: pds.url })
    await agent.login({ identifier: handle, password })
    return agent.post({ text: 'Hello from my own PDS.' })
  })
  await step('Verify it from the firehose', async () => {
    let heard = false
    const stop = followVerified({
      relay,
      plcUrl: plc,
      cursor: 0,
      onEvent(event) {
        heard ||= event.event === 'create' && event.uri.toString() === uri
      },
      onError: (error) => console.error(`  ${error.message}`),
    })
    await until(async () => heard).finally(stop)
  })
  await step('Find the account in the index', () => until(() => isIndexed(indexer, did)))
  console.log(`
  PDS        ${pds.url}
  Handle     ${handle}
  Post       ${uri}
  Dashboard  ${web}/dashboard, as ${email}
  Password   ${password}, for both the account and the dashboard`)
}

async function step<T>(title: string, work: () => Promise<T>): Promise<T> {
  const began = performance.now()
  const result = await work().catch((cause: unknown) => {
    throw new Error(`"${title}" failed`, { cause })
  })
  console.log(`✓ ${title.padEnd(50)}${(performance.now() - began).toFixed(0).padStart(6)} ms`)
  return result
}

async function until<T>(probe: () => Promise<T | false>): Promise<T> {
  for (const deadline = Date.now() + STEP_TIMEOUT_MS; Date.now() < deadline; await sleep(50)) {
    const result = await probe()
    if (result) return result
  }
  throw new Error(`nothing happened within ${STEP_TIMEOUT_MS / 1000} s`)
}

/** Calls the gateway with the session's cookie. A 404 is an answer, since it means "not yet". */
function gatewaySession(web: string): <T>(path: string, body?: object) => Promise<T> {
  let cookie = ''
  return async <T>(path: string, body?: object) => {
    const headers = { cookie, 'content-type': 'application/json' }
    const response = await fetch(
      web + path,
      body ? { method: 'POST', headers, body: JSON.stringify(body) } : { headers },
    )
    cookie ||= response.headers
      .getSetCookie()
      .map((line) => line.split(';')[0])
      .join('; ')
    if (!response.ok && response.status !== 404) throw new Error(await response.text())
    return (await response.json()) as T
  }
}

async function isIndexed(indexer: string, did: string): Promise<boolean> {
  const { sync } = new AtpAgent({ service: indexer }).com.atproto
  let cursor: string | undefined
  do {
    const { data } = await sync.listReposByCollection({ collection: COLLECTION, cursor })
    if (data.repos.some((repo) => repo.did === did)) return true
    cursor = data.cursor
  } while (cursor)
  return false
}
