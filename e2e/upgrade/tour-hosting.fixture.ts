// Calls the routes of the gateway, billing and the provisioner, as a new customer and an operator.
import { PASSWORD } from '../oauth.fixture.js'
import {
  addAccount,
  backUp,
  finishMove,
  including,
  mailTo,
  pay,
  restore,
  running,
  signUp,
  startMove,
  writeNoteWithBlob,
} from './actions.fixture.js'

/** `name` keeps one tour's customer and accounts apart from another's. */
export async function tourHosting(client, name) {
  const customer = await signUp(client, name, 'personal')
  const web = client.gateway(customer)
  await web.get('/api/billing/subscription')
  await web.refused('GET', '/api/pds/service')
  await pay(customer.checkout)
  const pds = await running(web)
  const agent = await addAccount(web, pds, 'dora')
  await writeNoteWithBlob(agent, 'toured', 'a blob')

  await tourSite(client, web, customer, agent)
  await tourOperators(client, web, customer)
  await tourAccounts(web, pds)
  await tourMoves(client, web, pds, name)
  await tourPds(client, web, pds, name)
  await tourDeployApi(client, name)
  await tourBilling(client, web, customer, name)
}

async function tourSite(client, web, { email }, agent) {
  const visitor = client.gateway()
  const { handle } = agent.session
  for (const path of [
    '/',
    '/oauth-client-metadata.json',
    '/import/oauth-client-metadata.json',
    '/api/atproto/permission-set.json',
    '/api/atproto/import-client',
    '/api/atproto/callback',
    `/xrpc/com.atproto.identity.resolveHandle?handle=${handle}`,
    `/api/services/detect?subject=${handle}`,
    `/api/services/profile?subject=${handle}`,
  ])
    await visitor.get(path)
  await visitor.refused('GET', '/api/pds/service')
  await visitor.refused('GET', '/api/atproto/sets/com.example.unpublished')
  await visitor.post('/api/atproto/sign-in', { handle })
  await visitor.post('/api/auth/sign-in/email', { email, password: PASSWORD })
  await visitor.get('/api/auth/get-session')
  await visitor.post('/api/auth/sign-out')

  const { services } = await web.get('/api/services')
  await web.post('/api/services/choice', { id: services[0].id })
  await web.get('/api/services')
  await web.get('/api/atproto/me')
  // These need a linked handle, which takes a browser.
  await web.refused('POST', '/api/atproto/permit', { action: 'lexicon' })
  await web.refused('POST', '/api/atproto/sets', { set: '{}' })
  await web.refused('POST', '/api/atproto/unlink', {})
}

async function tourOperators(client, web, { id, email }) {
  await web.refused('GET', '/api/operators')
  await web.post('/api/operator', { password: client.adminPassword })
  await web.get('/api/operator')
  await web.post('/api/auth/send-verification-email', { email })
  const [link] = await mailTo(client, email, /\/api\/auth\/verify-email\?\S+/)
  await web.get(link)
  await web.post('/api/operators', { email })
  await web.get('/api/operators')
  for (const path of ['billing/customers', 'provisioner/pds', 'relay/hosts', 'indexer/index'])
    await web.get(`/api/console/${path}`)
  for (const service of ['billing', 'provisioner', 'relay', 'indexer'])
    for (const method of ['POST', 'DELETE'])
      await web.refused(method, `/api/console/${service}/nothing`, {})
  await web.post(`/api/operators/${id}/revoke`)
}

async function tourAccounts(web, { handleDomain }) {
  const { code } = await web.post('/api/pds/atproto/invite', { useCount: 2 })
  const [handle, renamed] = [`invited${handleDomain}`, `renamed${handleDomain}`]
  await web.post('/api/pds/atproto/create-account', {
    handle,
    password: PASSWORD,
    inviteCode: code,
  })
  await web.post('/api/pds/atproto/create-session', { identifier: handle, password: PASSWORD })
  await web.post('/api/pds/invites/disable', { code })
  await web.get('/api/pds/invites')
  await web.get('/api/pds/invites?limit=1')

  const { did } = await web.post('/api/pds/accounts', { handle: `made${handleDomain}` })
  const account = `/api/pds/accounts/${did}`
  await web.post(`${account}/password`)
  await web.post(`${account}/handle`, { handle: renamed })
  await web.post(`${account}/email`, { email: 'renamed@example.com' })
  await web.post(`${account}/takedown`)
  await web.get('/api/pds/accounts')
  await web.get('/api/pds/accounts?limit=1')
  await web.post(`${account}/restore`)
  await web.post(`${account}/delete`, { confirm: renamed })
}

async function tourMoves(client, web, pds, name) {
  const { id } = await startMove(client, web, pds, `${name}-stays`)
  await web.post(`/api/pds/moves/${id}/resume`)
  await web.until(`/api/pds/moves/${id}`, { status: 'ready' })
  await web.post(`/api/pds/moves/${id}/cancel`)
  await finishMove(client, web, await startMove(client, web, pds, `${name}-moves`))
  await web.get('/api/pds/moves')
}

async function tourPds({ provisioner }, web, { id }, name) {
  const admin = `/admin/pds/${id}`
  const [kept, removed] = [`${name}.example.com`, `${name}.example.org`]
  for (const domain of [kept, removed]) await web.post('/api/pds/domains', { domain })
  await web.post(`/api/pds/domains/${kept}/verify`)
  await web.get('/api/pds/domains')
  await web.post(`/api/pds/domains/${kept}/remove`)
  await provisioner.post(`${admin}/domains/${removed}/remove`)

  await web.post('/api/pds/request-crawl')
  for (const page of ['health', 'audit', 'audit?limit=1']) {
    await web.get(`/api/pds/${page}`)
    await provisioner.get(`${admin}/${page}`)
  }
  await web.get('/api/pds/usage')
  await web.refused('POST', '/api/pds/retry', {})

  const backup = await backUp(web)
  await web.get(`/api/pds/backups/${backup}/download`)
  await restore(web, backup)
  await provisioner.get('/admin/pds')
  await provisioner.post(`${admin}/backups`)
  await provisioner.post(`${admin}/retry`)
}

async function tourDeployApi({ provisioner }, name) {
  const { service_id } = await provisioner.post('/api/v1/deploy', {
    username: name,
    password: PASSWORD,
    email: `${name}@example.com`,
    hostname: `${name}-api.aloft.test`,
    disksize: 1,
  })
  const path = `/api/v1/service/${service_id}`
  await provisioner.until(path, { status: 'running', settled: true })
  await provisioner.post(path, { desired: 'suspended', disksize: 1, maxAccounts: 1, maxBlobMb: 1 })
}

async function tourBilling(client, web, customer, name) {
  const { billing } = client
  await web.get('/api/plans')
  for (const username of [name, 'unused'])
    await client.gateway().get(`/api/names?username=${username}`)
  await web.refused('POST', '/api/webhooks', {})
  await web.post('/api/billing/plan', { plan: 'community' })
  await web.post('/api/billing/cancel')
  await web.post('/api/billing/resume')
  await web.post('/api/billing/portal')
  await web.get('/api/billing/invoices')

  const { code } = await billing.post('/admin/invites', { plan: 'business', note: 'A friend' })
  await billing.get('/admin/invites')
  await billing.post(`/admin/invites/${code}/revoke`)
  await billing.get('/admin/customers?limit=1')
  await billing.post(`/admin/customers/${customer.id}/sync`)
  await billing.post(`/admin/customers/${customer.id}/cancel`)
  await web.until('/api/pds/service', { status: 'suspended' })
  await web.get('/api/billing/subscription')
  await billing.until('/admin/customers', { customers: including({ userId: customer.id }) })
  await web.post('/api/billing/resubscribe')
}
