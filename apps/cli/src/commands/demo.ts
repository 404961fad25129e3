import { randomBytes } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { ApiClient, nullIfMissing } from '@aloft/api'
import { billing } from '@aloft/api/billing'
import { gateway } from '@aloft/api/gateway'
import { provisioner } from '@aloft/api/provisioner'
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
  const api = gatewaySession(web)

  await step(`Sign up as ${email}`, () => api.call(gateway.signUp, { body: { email, password } }))
  const checkout = await step('Open a checkout', async () => {
    const { plans } = await api.call(billing.plans)
    return api.call(billing.checkout, { body: { plan: plans[0]?.id ?? '' } })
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
      const own = await api.call(provisioner.pds).catch(nullIfMissing)
      if (own?.status === 'deploy_failed') throw new Error(own.error ?? 'the deploy failed')
      return own?.status === 'running' && own.url !== null && { ...own, url: own.url }
    }),
  )
  const handle = `alice${pds.handleDomain}`
  const { did } = await step(`Make the account ${handle}`, async () => {
    const { code } = await api.call(provisioner.createInvite, { body: {} })
    return api.call(provisioner.createInvitedAccount, {
      body: { handle, password, inviteCode: code },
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

/** A client of the gateway that keeps the session's cookie. */
function gatewaySession(url: string): ApiClient {
  let cookie = ''
  return new ApiClient({
    url,
    viaGateway: true,
    async fetch(address, request) {
      const response = await fetch(address, { ...request, headers: { ...request.headers, cookie } })
      cookie ||= response.headers
        .getSetCookie()
        .map((line) => line.split(';')[0])
        .join('; ')
      return response
    },
  })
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
