// Calls the routes of the relay and the indexer, and those that every service has.
import { AtpAgent } from '@atproto/api'
import { expect } from 'vitest'
import { PASSWORD } from '../oauth.fixture.js'
import { NOTES, writeNote } from './actions.fixture.js'
import { SERVICES } from './routes.fixture.js'

/** `name` keeps one tour's account apart from another's. */
export async function tourNetwork(client, name) {
  const agent = new AtpAgent({ service: client.urls.pds })
  const email = `${name}-open@example.com`
  await agent.createAccount({ handle: `${name}.demo.test`, email, password: PASSWORD })
  const host = new URL(client.urls.pds).host

  await tourStreams(client, agent, name)
  await tourRelay(client, agent.did, host)
  await tourIndexer(client, agent)
  await tourRelayAdmin(client, agent.did, host, name)
  for (const service of SERVICES) {
    const caller = service === 'gateway' ? client.gateway() : client[service]
    for (const path of ['/_health', '/xrpc/_health', '/metrics']) await caller.get(path)
  }
}

async function tourStreams({ relay, gateway }, agent, name) {
  const rkey = `${name}-streamed`
  await gateway().stream(`/api/network/stream?did=${agent.did}&action=create`, rkey, async () => {
    await writeNote(agent, rkey)
  })
  await relay.stream(`/subscribe?cursor=1&wantedDids=${agent.did}`, rkey)
  await relay.stream('/admin/log?cursor=0', rkey)
}

async function tourRelay({ relay, gateway }, did, host) {
  const sync = '/xrpc/com.atproto.sync'
  await relay.post(`${sync}.requestCrawl`, { hostname: host })
  await relay.refused('GET', `${sync}.getHostStatus?hostname=unknown.test`)
  for (const path of [
    '/',
    '/stats',
    `${sync}.getHostStatus?hostname=${host}`,
    `${sync}.listHosts?limit=1`,
    `${sync}.listRepos?limit=1`,
    `${sync}.getRepoStatus?did=${did}`,
    `${sync}.getLatestCommit?did=${did}`,
    `${sync}.getRepo?did=${did}`,
    `/lookup?subject=${did}`,
    `/lookup?subject=${host}`,
  ])
    await relay.get(path)
  for (const path of ['stats', `lookup?subject=${did}`, 'collections'])
    await gateway().get(`/api/network/${path}`)
}

async function tourIndexer({ indexer, relay, urls }, { did, com }) {
  // With a second collection, a page of one has a cursor.
  const collection = 'com.example.toured'
  await com.atproto.repo.createRecord({ repo: did, collection, record: {} })
  await indexer.until(`/repo?did=${did}`, { collections: [NOTES, collection] })
  await indexer.get(`/repo?did=${did}&limit=1`)
  const byCollection = '/xrpc/com.atproto.sync.listReposByCollection'
  for (const service of [indexer, relay])
    await service.get(`${byCollection}?collection=${NOTES}&limit=1`)
  await relay.refused('POST', byCollection, {})
  await indexer.get('/collections?limit=1')
  await indexer.get('/admin/index')
  const backfill = '/admin/backfill-collections'
  await indexer.post(`${backfill}?source=${urls.pds}&collection=${NOTES}&restart=true`)
  await indexer.until(backfill, { running: false })
  await indexer.delete(backfill)
}

async function tourRelayAdmin({ relay, urls }, did, host, name) {
  const domain = `${name}.invalid`
  await relay.post('/admin/subs/banDomain', { domain })
  await relay.post('/admin/repo/takeDown', { did })
  await relay.get('/admin/repo/takedowns?limit=1')
  await relay.get(`/xrpc/com.atproto.sync.getRepoStatus?did=${did}`)
  await relay.get(`/lookup?subject=${did}`)
  await relay.post('/admin/repo/reverseTakedown', { did })
  await relay.post('/admin/subs/unbanDomain', { Domain: domain })

  const { enabled } = await relay.get('/admin/subs/getEnabled')
  await relay.post(`/admin/subs/setEnabled?enabled=${enabled}`)
  const { limit } = await relay.get('/admin/subs/perDayLimit')
  await relay.post(`/admin/subs/setPerDayLimit?limit=${limit}`)
  await relay.post('/admin/pds/pullHosts', { source: urls.relay, limit: 1 })
  await relay.post('/admin/pds/changeLimits', { host, repo_limit: 500 })
  const alert = { hostname: host, sentAt: new Date().toISOString() }
  await relay.post('/admin/alerts/accountLimitSent', { ...alert, kind: 'warning' })
  await relay.get('/admin/pds/list')
  await relay.post('/admin/alerts/accountLimitSent', { ...alert, kind: 'recovery' })
  await relay.get('/admin/consumers/list')

  await relay.post(`/admin/subs/killUpstream?host=${host}`)
  await relay.post(`/admin/pds/block?host=${host}`)
  await relay.get('/admin/hosts')
  await relay.post(`/admin/pds/unblock?host=${host}`)
  const { seq } = await relay.get(`/xrpc/com.atproto.sync.getHostStatus?hostname=${host}`)
  await relay.post('/admin/pds/resetCursor', { host, cursor: seq })
  await relay.post('/admin/pds/requestCrawl', { hostname: host })
  await relay.until('/admin/subs/getUpstreamConns', expect.arrayContaining([host]))
}
