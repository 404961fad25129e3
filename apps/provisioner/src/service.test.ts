import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, request } from 'node:http'
import { join } from 'node:path'
import { buffer, json } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import { decodeFrame } from '@aloft/firehose'
import { query } from '@aloft/testnet'
import { verifyRepoCar } from '@atproto/repo'
import { entries } from 'tar'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { WebSocket } from 'ws'
import { startProvisioner } from './provisioner.fixture.js'
import { Vault } from './secrets/vault.js'

// One PDS lives through this file, in production mode, reached through the router as a proxy would.
const HOST = 'ann.aloft.test'
const MIB = 2 ** 20
const password = 'a long enough password'

let aloft
let pds
let alice
let blob
const relay = createServer(async (request, response) => {
  relay.asked.push(await json(request))
  response.writeHead(relay.asked.length === 1 ? 503 : 200).end('busy')
})
relay.asked = []

beforeAll(async () => {
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  aloft = await startProvisioner({
    ALOFT_ENV: 'production',
    OUTBOUND_HOSTS: 'public',
    UPKEEP_INTERVAL: '24h',
    PDS_PORT_COUNT: '1',
    PUBLIC_URL: 'https://web.test',
    BRAND_NAME: 'Zoë & <Co>',
    BRAND_TERMS_URL: 'https://web.test/terms',
    BRAND_PRIVACY_URL: 'https://web.test/privacy',
    BRAND_SUPPORT_EMAIL: 'help@web.test',
    PDS_CRAWLERS: `http://127.0.0.1:${relay.address().port}`,
  })
  pds = await aloft.runningPds('ann', { maxBlobMb: 6 })
})
afterAll(() => aloft.stop().then(() => relay.close().closeAllConnections()))

async function routed(host, path, body = undefined, headers = {}) {
  const method = body ? 'POST' : 'GET'
  const sent = request(`http://${aloft.env.PDS_ROUTER_LISTEN}${path}`, {
    method,
    headers: { host, ...headers },
  })
  const [response] = await once(sent.end(body), 'response')
  const bytes = await buffer(response)
  const isJson = response.headers['content-type']?.includes('json')
  return { http: response.statusCode, bytes, ...(isJson && JSON.parse(bytes)) }
}

function xrpc(method, body = undefined, session = alice) {
  const isRaw = Buffer.isBuffer(body)
  return routed(HOST, `/xrpc/com.atproto.${method}`, isRaw ? body : JSON.stringify(body), {
    'content-type': isRaw ? 'application/octet-stream' : 'application/json',
    ...(session && { authorization: `Bearer ${session.accessJwt}` }),
  })
}

const signUp = (name, inviteCode) =>
  xrpc(
    'server.createAccount',
    { handle: `${name}.${HOST}`, email: `${name}@example.com`, password, inviteCode },
    null,
  )
const invite = async () => (await aloft.call('ann', 'atproto/invite', {})).code
const collection = 'com.example.note'
const write = (rkey, record = {}) =>
  xrpc('repo.createRecord', { repo: alice.did, collection, rkey, record })
const notes = async () =>
  (await xrpc(`repo.listRecords?repo=${alice.did}&collection=${collection}`)).records
    .map(({ uri }) => uri.split('/').at(-1))
    .sort()
const tlsCheck = async (domain) => (await routed('provisioner', `/tls-check?domain=${domain}`)).http

/** The events after `cursor`, up to the one that writes `rkey`, or any error. */
async function eventsUntil(rkey, cursor) {
  const url = `ws://${aloft.env.PDS_ROUTER_LISTEN}/xrpc/com.atproto.sync.subscribeRepos?cursor=${cursor}`
  const socket = new WebSocket(url, { headers: { host: HOST } })
  const events = []
  socket.on('message', (frame) => events.push(decodeFrame(frame)))
  await expect
    .poll(() => events.some(({ type, ops }) => type === 'error' || ops?.[0]?.path.endsWith(rkey)))
    .toBe(true)
  socket.terminate()
  return events
}

async function download(id) {
  const response = await aloft.request('ann', `backups/${id}/download`)
  const archive = await response.bytes()
  const files = new Map()
  for await (const entry of entries(archive)) files.set(entry.path, await buffer(entry.body))
  return { response, archive, files }
}

async function restore(id) {
  expect(await aloft.call('ann', `backups/${id}/restore`, {})).toEqual({ http: 200, id })
  expect(await aloft.call('ann', 'service')).toMatchObject({ status: 'restoring' })
  return aloft.until('ann', 'running')
}

describe('a new PDS', () => {
  test('has encrypted secrets, and only its owner reaches it', async () => {
    expect(pds).toMatchObject({
      url: `https://${HOST}`,
      version: expect.stringMatching(/^\d+\./),
    })
    const rows = await query(aloft.env.DATABASE_URL, 'select * from provisioner.pds_services')
    const visible = JSON.stringify([rows, pds, await aloft.admin('pds')])
    for (const secret of Object.values(await aloft.secretsOf(pds.id)))
      expect(visible).not.toContain(secret)
    expect(() => new Vault(aloft.env.SECRETS_KEY).open('another', rows[0].sealed_secrets)).toThrow(
      'does not open',
    )
    expect(await aloft.call('bob', 'atproto/invite', {})).toMatchObject({ error: 'NoService' })
    for (const path of ['service', 'backups'])
      expect(await aloft.call(undefined, path)).toMatchObject({ error: 'AuthenticationRequired' })
    expect((await fetch(`${aloft.url}/admin/pds`)).status).toBe(401)
  })

  test('shows why a relay refused to crawl it', async () => {
    await expect
      .poll(async () => (await aloft.admin('pds')).services[0].crawls)
      .toMatchObject([{ accepted: false, error: 'The relay answered 503: busy' }])
  })

  test('takes an account only with an unused invite, and names its public address in the DID', async () => {
    expect(await signUp('alice')).toMatchObject({ error: 'InvalidInviteCode' })
    const code = await invite()
    alice = await signUp('alice', code)
    expect(await signUp('mallory', code)).toMatchObject({ error: 'InvalidInviteCode' })
    const document = await (await fetch(`${aloft.env.PLC_URL}/${alice.did}`)).json()
    expect(document.service).toMatchObject([{ serviceEndpoint: `https://${HOST}` }])
  })

  test('tells an owner to send an invite themselves when there is no mail server', async () => {
    const mail = { code: await invite(), to: 'dee@example.org' }
    expect(await aloft.call('ann', 'invites/mail', mail)).toMatchObject({
      http: 409,
      error: 'NoMailServer',
    })
  })

  test('resolves handles through the router, which certifies no other names', async () => {
    expect(String((await routed(`Alice.${HOST}:443`, '/.well-known/atproto-did')).bytes)).toBe(
      alice.did,
    )
    for (const host of ['bob.aloft.test', `a.b.${HOST}`, `x${HOST}`])
      expect(await routed(host, '/xrpc/_health')).toMatchObject({ http: 404, error: 'NotFound' })
    const domains = [HOST, `alice.${HOST}`, `nobody.${HOST}`, 'example.org', '', '%00']
    expect(await Promise.all(domains.map(tlsCheck))).toEqual([200, 200, 404, 400, 400, 400])
    // The hostname and the handle count once each, however often the proxy asks.
    await Promise.all(domains.map(tlsCheck))
    await expect.poll(aloft.metrics).toMatchObject({ certificates_last_week: 2 })
    const socket = new WebSocket(`ws://${aloft.env.PDS_ROUTER_LISTEN}/`, {
      headers: { host: 'example.org' },
    })
    await expect(once(socket, 'open')).rejects.toThrow('404')
  })

  test("gives the operator's terms and contact to apps, and a page to visitors", async () => {
    expect(await xrpc('server.describeServer')).toMatchObject({
      links: {
        termsOfService: 'https://web.test/terms',
        privacyPolicy: 'https://web.test/privacy',
      },
      contact: { email: 'help@web.test' },
    })
    const page = String((await routed(HOST, '/')).bytes)
    for (const part of [
      `<h1>${HOST}</h1>`,
      'Ask its owner for an invite link',
      'Zoë &#38; &#60;Co&#62; hosts',
      'href="https://web.test/terms"',
      `href="https://web.test/report?subject=${HOST}"`,
    ])
      expect(page).toContain(part)
    expect(page).not.toMatch(/alice|ann@/)
    expect(String((await routed(`alice.${HOST}`, '/?from=app')).bytes)).toBe(page)
    expect(await routed('bob.aloft.test', '/')).toMatchObject({ http: 404 })
  })

  test("takes a blob of the plan's limit, and refuses a larger one clearly", async () => {
    const bytes = randomBytes(6 * MIB)
    const { blob: ref } = await xrpc('repo.uploadBlob', bytes)
    blob = { bytes, cid: ref.ref.$link }
    expect(await write('kept', { file: ref })).toMatchObject({ http: 200 })
    for (const size of [6 * MIB + 1, 40 * MIB])
      expect(await xrpc('repo.uploadBlob', Buffer.alloc(size))).toMatchObject({
        http: 413,
        error: 'PayloadTooLarge',
      })
  })

  test('shows why it cannot be deployed, and can be retried', async () => {
    expect(await aloft.call('ann', 'retry', {})).toMatchObject({
      http: 409,
      error: 'NothingFailed',
    })
    await aloft.entitle('bob')
    expect((await aloft.until('bob', 'deploy_failed')).error).toContain('PDS_PORT_COUNT')
    expect(await aloft.call('bob', 'retry', {})).toEqual({ http: 200 })
    expect(await aloft.call('bob', 'backups', {})).toMatchObject({ http: 409, error: 'NotReady' })
    expect(await aloft.metrics()).toMatchObject({
      'services{status="deploy_failed"}': 1,
      services_failing: 1,
      deploy_failures_total: expect.toSatisfy((count) => count > 0),
      'disk_free_bytes{volume="backups"}': expect.toSatisfy((bytes) => bytes > 0),
    })
    await expect.poll(async () => (await aloft.metrics()).deploy_failures_total).toBeGreaterThan(1)
    const { entries: log } = await aloft.call('bob', 'audit')
    expect(log.filter(({ action }) => action === 'pds.fail')).toMatchObject([
      { summary: expect.stringContaining('PDS_PORT_COUNT') },
    ])
    await aloft.entitle('bob', { desired: 'suspended' })
  })
})

describe('a backup', () => {
  let backup
  let heard

  test('is whole though the PDS is being written to, and is encrypted where it is kept', async () => {
    let isDone = false
    const churning = (async () => {
      while (!isDone) {
        const { blob: file } = await xrpc('repo.uploadBlob', randomBytes(100))
        await write('churn', { file })
        await xrpc('repo.deleteRecord', { repo: alice.did, collection, rkey: 'churn' })
      }
    })()
    backup = await aloft.backUp('ann')
    isDone = true
    await churning
    expect(backup).toMatchObject({ kind: 'manual', status: 'complete', error: null })

    const { response, archive, files } = await download(backup.id)
    expect(backup.bytes / archive.length).toBeCloseTo(1, 0)
    expect(response.headers.get('content-disposition')).toMatch(/ann\.aloft\.test-.*\.tar\.gz/)
    expect(files.get(`blocks/${alice.did}/${blob.cid}`).equals(blob.bytes)).toBe(true)
    const { verificationMethods } = await (
      await fetch(`${aloft.env.PLC_URL}/${alice.did}/data`)
    ).json()
    const { creates } = await verifyRepoCar(
      files.get(`repos/${alice.did}.car`),
      alice.did,
      verificationMethods.atproto,
    )
    expect(creates.map(({ rkey }) => rkey)).toContain('kept')
    for (const secret of Object.values(await aloft.secretsOf(pds.id)))
      expect(gunzipSync(archive).includes(secret)).toBe(false)

    const packs = join(aloft.env.BACKUP_DIR, pds.id, 'packs')
    const stored = Buffer.concat(readdirSync(packs).map((name) => readFileSync(join(packs, name))))
    expect(stored.length).toBeGreaterThan(blob.bytes.length)
    expect(stored.includes(blob.bytes.subarray(MIB, MIB + 32))).toBe(false)
  })

  test("is out of another customer's reach", async () => {
    expect(await aloft.call('bob', 'backups')).toMatchObject({ backups: [] })
    expect(await aloft.call('bob', `backups/${backup.id}/download`)).toMatchObject({ http: 404 })
    expect(await aloft.call('bob', `backups/${backup.id}/restore`, {})).toMatchObject({ http: 404 })
    expect(await aloft.call('ann', 'backups/nonsense/restore', {})).toMatchObject({
      error: 'NoBackup',
    })
  })

  test('is restored so that a relay goes on from its cursor, and from its revision of each repo', async () => {
    const carol = await signUp('carol', await invite())
    await write('lost')
    const last = (await eventsUntil('lost', 0)).at(-1)

    expect(await restore(backup.id)).toMatchObject({ error: null })
    expect(await notes()).toContain('kept')
    expect(await notes()).not.toContain('lost')
    expect(
      (await xrpc(`sync.getBlob?did=${alice.did}&cid=${blob.cid}`)).bytes.equals(blob.bytes),
    ).toBe(true)
    await write('new')

    const events = await eventsUntil('new', last.seq)
    expect(events).toMatchObject([
      { type: 'account', did: carol.did, active: false },
      { type: 'identity', did: alice.did, handle: alice.handle },
      { type: 'account', did: alice.did, active: true },
      { type: 'sync', did: alice.did },
      { type: 'commit', did: alice.did, since: events[3].rev },
    ])
    expect(events[3].rev > last.rev).toBe(true)
    heard = events.at(-1).seq
  })

  test('that is damaged changes nothing, and says so', async () => {
    const file = join(aloft.env.BACKUP_DIR, pds.id, `${backup.id}.backup`)
    writeFileSync(file, readFileSync(file).subarray(0, -1))
    expect((await restore(backup.id)).error).toMatch(/nothing was changed.*damaged/)
    expect(await notes()).toContain('new')
    expect(await aloft.call('ann', `backups/${backup.id}/download`)).toMatchObject({
      error: 'BackupUnreadable',
    })
  })

  test('taken before a restore undoes it, even once the disk is lost', async () => {
    const { backups } = await aloft.call('ann', 'backups')
    rmSync(join(aloft.env.PDS_DATA_DIR, pds.id), { recursive: true })
    await aloft.entitle('ann', { maxBlobMb: 7 })
    await expect
      .poll(async () => (await aloft.call('ann', 'service')).error)
      .toContain('data is missing')
    expect(
      await restore(backups.findLast(({ kind }) => kind === 'before-restore').id),
    ).toMatchObject({ error: null })
    await write('newer')
    expect(await notes()).toEqual(['kept', 'lost', 'newer'])
    const events = await eventsUntil('newer', heard)
    expect(events.filter(({ type }) => type === 'sync')).toHaveLength(2)
    heard = events.at(-1).seq
  })

  test('is made before a new version of the PDS first opens the data', async () => {
    await query(
      aloft.env.DATABASE_URL,
      `update provisioner.pds_services set version = '0.4.0', release = 'earlier' where id = '${pds.id}'`,
    )
    await aloft.settled('ann', { version: pds.version, status: 'running' })
    const newest = async () => (await aloft.call('ann', 'backups')).backups[0]
    await expect.poll(newest).toMatchObject({ kind: 'before-upgrade', status: 'complete' })
    const [entry] = (await aloft.call('ann', 'audit')).entries
    expect(entry.summary).toBe(`Upgraded from 0.4.0 to ${pds.version}`)
  })

  test('can be made and downloaded while the PDS is suspended, but not restored', async () => {
    await aloft.entitle('ann', { desired: 'suspended', reason: 'unpaid' })
    await aloft.until('ann', 'suspended')
    expect(await routed(HOST, '/xrpc/_health')).toMatchObject({ http: 503 })
    const page = await routed(HOST, '/')
    expect([page.http, String(page.bytes)]).toEqual([503, expect.stringContaining('/leaving')])
    expect(await tlsCheck(HOST)).toBe(200)
    const { id } = await aloft.backUp('ann')
    expect((await download(id)).files.has(`repos/${alice.did}.car`)).toBe(true)
    expect(await aloft.call('ann', `backups/${id}/restore`, {})).toMatchObject({ http: 409 })
  })

  test('outlasts its PDS, whose successor numbers its events higher', async () => {
    await aloft.entitle('ann', { desired: 'suspended', deleteAfter: new Date().toISOString() })
    await aloft.until('ann', 'deleted')
    expect(readdirSync(aloft.env.PDS_DATA_DIR)).toEqual([])
    expect(await tlsCheck(HOST)).toBe(400)
    const { entries: log } = await aloft.call('ann', 'audit')
    expect(log.map(({ action }) => action)).toEqual(
      expect.arrayContaining([
        'pds.deploy',
        'backup.create',
        'backup.download',
        'backup.restore',
        'pds.suspend',
        'pds.delete',
      ]),
    )

    expect((await aloft.runningPds('ann')).id).not.toBe(pds.id)
    const [final] = (await aloft.call('ann', 'backups')).backups
    expect((await download(final.id)).files.has(`repos/${alice.did}.car`)).toBe(true)
    expect(await aloft.call('ann', `backups/${final.id}/restore`, {})).toMatchObject({
      error: 'NotRestorable',
    })
    alice = await signUp('alice', await invite())
    await write('first')
    expect((await eventsUntil('first', heard)).at(-1)).toMatchObject({
      type: 'commit',
      did: alice.did,
    })
  })
})

test('the relay that refused was asked until it agreed', async () => {
  await expect
    .poll(async () => (await aloft.admin('pds')).services.at(-1).crawls)
    .toMatchObject([{ accepted: true, error: null }])
  expect(relay.asked.at(-1)).toEqual({ hostname: HOST })
})
