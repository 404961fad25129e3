import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { connect } from '@aloft/database'
import { FirehoseSocket, subscribeReposUrl } from '@aloft/firehose'
import { generatePdsSecrets, pdsProcess } from '@aloft/pds'
import { signOperation } from '@aloft/plc'
import { Supervisor } from '@aloft/processes'
import { createLogger } from '@aloft/service'
import { tempPath } from '@aloft/testnet'
import { Secp256k1Keypair } from '@atproto/crypto'
import { verifyRepoCar } from '@atproto/repo'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { startDashboard, xrpc } from '../dashboard.fixture.js'
import { startStub } from '../stub.fixture.js'
import { MoveStore } from './store.js'

const OLD_PASSWORD = 'the-old-password'
const NEW_PASSWORD = 'the-new-password'
const MIB = 1 << 20
const oldData = tempPath()
const oldSecrets = generatePdsSecrets()
let p
let oldPds
let oldUrl
let pds

beforeAll(async () => {
  p = await startDashboard({ MOVE_RETRY_DELAY: '100ms' })
  const spec = pdsProcess('old', tempPath(), {
    port: p.port + 4,
    dataDir: oldData,
    handleDomain: '.old.test',
    plcUrl: p.env.PLC_URL,
    inviteRequired: false,
    secrets: oldSecrets,
    mail: { smtpUrl: p.inbox.smtpUrl, from: 'noreply@old.test' },
  })
  const appView = {
    PDS_BSKY_APP_VIEW_URL: p.relay.url,
    PDS_BSKY_APP_VIEW_DID: 'did:web:appview.test',
  }
  oldPds = new Supervisor({ ...spec, env: { ...spec.env, ...appView } })
  oldUrl = `http://localhost:${p.port + 4}`
  ;[pds] = await Promise.all([
    p.runningPds('ann', { maxAccounts: 20, maxBlobMb: 6 }),
    oldPds.start(),
  ])
})
afterAll(() => Promise.all([p.stop(), oldPds.stop()]))

async function oldAccount(name, extra = {}, serviceToken = undefined) {
  const body = {
    handle: `${name}.old.test`,
    email: `${name}@example.com`,
    password: OLD_PASSWORD,
    ...extra,
  }
  const { did, accessJwt: token } = await xrpc(oldUrl, 'server.createAccount', {
    body,
    token: serviceToken,
  })
  const call = (method, body = undefined) => xrpc(oldUrl, method, { token, body })
  return {
    did,
    call,
    activate: () =>
      fetch(`${oldUrl}/xrpc/com.atproto.server.activateAccount`, {
        method: 'POST',
        headers: { authorization: `Bearer ${token}` },
      }),
    /** Posts a record with a file of that size. */
    async post(size) {
      const bytes = randomBytes(size)
      const { blob } = await call('repo.uploadBlob', bytes)
      const record = { repo: did, collection: 'test.aloft.photo', record: { blob } }
      const { uri } = await call('repo.createRecord', record)
      const cid = blob.ref.$link
      return { bytes, cid, rkey: uri.split('/').at(-1), file: join(oldData, 'blocks', did, cid) }
    },
    start: (changes = {}, owner = 'ann') =>
      p.call(owner, 'moves', {
        identifier: did,
        oldPassword: OLD_PASSWORD,
        handle: `${name}.${owner}.aloft.test`,
        password: NEW_PASSWORD,
        ...changes,
      }),
    async code(id) {
      const mails = async () =>
        (await p.inbox.messages()).filter(({ to }) => to.includes(body.email))
      const earlier = (await mails()).length
      await p.call('ann', `moves/${id}/request-code`, {})
      await expect.poll(mails).toHaveLength(earlier + 1)
      return /\b[A-Z2-7]{5}-[A-Z2-7]{5}\b/.exec((await mails())[0].text)[0]
    },
  }
}

/** A pipe in place of a post's file keeps its download waiting. Returns what puts the file back. */
function holdUp({ file }) {
  renameSync(file, `${file}.aside`)
  execFileSync('mkfifo', [file])
  const pipe = openSync(file, 'r+')
  return () => {
    renameSync(`${file}.aside`, file)
    closeSync(pipe)
  }
}

/** A folder in its place is a failure that may pass. */
function makeUnreadable({ file }) {
  renameSync(file, `${file}.aside`)
  mkdirSync(file)
  return () => {
    rmSync(file, { recursive: true })
    renameSync(`${file}.aside`, file)
  }
}

async function until(id, expected, owner = 'ann') {
  await expect
    .poll(() => p.call(owner, `moves/${id}`), { timeout: 90_000, interval: 100 })
    .toMatchObject(expected)
  return p.call(owner, `moves/${id}`)
}
const identityOf = async (did) => (await fetch(`${p.env.PLC_URL}/${did}/data`)).json()
const logOf = async (did) => (await fetch(`${p.env.PLC_URL}/${did}/log/audit`)).json()
const homeOf = async (did) => (await identityOf(did)).services.atproto_pds.endpoint
const download = async (path) =>
  Buffer.from(await (await fetch(`${pds.url}/xrpc/com.atproto.sync.${path}`)).arrayBuffer())

test('an account arrives whole, through a crash and late posts, and no password is kept', {
  timeout: 240_000,
}, async () => {
  const recoveryKey = (await Secp256k1Keypair.create()).did()
  const amy = await oldAccount('amy', { recoveryKey })
  const posts = [await amy.post(6 * MIB), await amy.post(100), await amy.post(200)]
  const preferences = [{ $type: 'app.bsky.actor.defs#adultContentPref', enabled: true }]
  await amy.call('app.bsky.actor.putPreferences', { preferences })

  const release = holdUp(posts[2])
  p.dns.records.set('TXT _atproto.amy.old.test', [`did=${amy.did}`])
  const { id, ...started } = await amy.start({ identifier: '@Amy.old.test' })
  expect(started).toMatchObject({
    status: 'copying',
    did: amy.did,
    oldPds: oldUrl,
    canCancel: true,
  })
  await until(id, { step: 'blobs', progress: { records: 3, blobsCopied: 2, blobsTotal: 3 } })
  expect(await p.call('ann', `moves/${id}/finish`, { code: 'x' })).toMatchObject({ http: 409 })
  const stored = JSON.stringify(await p.sql('select * from provisioner.moves'))

  process.kill(p.child.pid, 'SIGKILL')
  release()
  // What was copied is not fetched again.
  rmSync(posts[0].file)
  await until(id, { status: 'ready', progress: { blobsCopied: 3 }, notes: [], error: null })
  expect(await homeOf(amy.did)).toBe(oldUrl)

  posts.push(await amy.post(300))
  const code = await amy.code(id)
  expect(await p.call('ann', `moves/${id}/finish`, { code: 'AAAAA-AAAAA' })).toMatchObject({
    http: 400,
  })
  expect(await p.call('ann', `moves/${id}/finish`, { code })).toMatchObject({
    status: 'switching',
    canCancel: false,
  })
  const done = await until(id, { status: 'complete', step: 'done', needsSignIn: false })
  // One backup before the new key was published, and one of the finished move.
  const [, { createdAt: publishedAt }] = await logOf(amy.did)
  const backups = await p.sql(
    `select completed_at < '${publishedAt}' as is_before from provisioner.backups
     where kind = 'move' and status = 'complete' order by created_at`,
  )
  expect(backups).toEqual([{ is_before: true }, { is_before: false }])
  expect(done.notes).toEqual([expect.stringContaining(recoveryKey)])

  const identity = await identityOf(amy.did)
  expect(identity).toMatchObject({
    alsoKnownAs: ['at://amy.ann.aloft.test'],
    services: { atproto_pds: { endpoint: pds.url } },
    rotationKeys: [
      recoveryKey,
      (await Secp256k1Keypair.import((await p.secretsOf(pds.id)).rotationKey)).did(),
    ],
  })
  const repo = await verifyRepoCar(
    await download(`getRepo?did=${amy.did}`),
    amy.did,
    identity.verificationMethods.atproto,
  )
  expect(repo.creates.map(({ rkey }) => rkey).sort()).toEqual(posts.map(({ rkey }) => rkey))
  const events = []
  const onFrame = (frame) => events.push(frame)
  const firehose = new FirehoseSocket(subscribeReposUrl(pds.url, 0), {
    userAgent: 'test',
    onFrame,
  })
  await expect.poll(() => events.at(-1)).toMatchObject({ type: 'sync', rev: repo.commit.rev })
  firehose.close('done')
  for (const { cid, bytes } of posts)
    expect(bytes.equals(await download(`getBlob?did=${amy.did}&cid=${cid}`))).toBe(true)
  const login = { identifier: 'amy.ann.aloft.test', password: NEW_PASSWORD }
  const { accessJwt: token, active } = await xrpc(pds.url, 'server.createSession', {
    body: login,
  })
  expect(active).toBe(true)
  expect(await xrpc(pds.url, 'app.bsky.actor.getPreferences', { token })).toMatchObject({
    preferences,
  })
  expect(await xrpc(oldUrl, `sync.getRepoStatus?did=${amy.did}`)).toMatchObject({
    status: 'deactivated',
  })

  expect(
    await p.sql(
      'select sealed_old_token, sealed_new_token, sealed_operation from provisioner.moves',
    ),
  ).toEqual([{ sealed_old_token: null, sealed_new_token: null, sealed_operation: null }])
  const audit = await p.call('ann', 'audit')
  expect(audit.entries.map(({ action }) => action)).toContain('move.finish')
  // Every JWT starts with `eyJ0` or `eyJh`.
  expect(stored + p.answered() + p.logged()).not.toMatch(/the-(old|new)-password|eyJ[0h][\w-]{20}/)
  expect(await p.call('ann', `moves/${id}/cancel`, {})).toMatchObject({ http: 409 })

  // As if the job had died just before it could say so: it must not bring back the old repo.
  const record = { repo: amy.did, collection: 'test.aloft.note', record: {} }
  await xrpc(pds.url, 'repo.createRecord', { token, body: record })
  await p.sql(`update provisioner.moves set status = 'failed', step = 'identity'`)
  expect(await p.call('ann', `moves/${id}/cancel`, {})).toMatchObject({ error: 'TooLateToCancel' })
  await p.call('ann', `moves/${id}/resume`, { oldPassword: OLD_PASSWORD, password: NEW_PASSWORD })
  await until(id, { status: 'complete' })
  expect(await xrpc(pds.url, 'server.checkAccountStatus', { token })).toMatchObject({
    indexedRecords: 5,
  })
})

test('a move is not ready while a file is missing, and only lost files can be given up', async () => {
  const bea = await oldAccount('bea')
  const [flaky, lost, damaged, large] = [
    await bea.post(10),
    await bea.post(20),
    await bea.post(30),
    await bea.post(6 * MIB + 1),
  ]
  const mend = makeUnreadable(flaky)
  rmSync(lost.file)
  writeFileSync(damaged.file, randomBytes(30))

  const { id } = await bea.start({ identifier: 'bea@example.com', oldPds: oldUrl })
  await until(id, {
    status: 'copying',
    error: expect.stringContaining('4 files could not be copied'),
  })
  mend()
  const failed = await until(id, { status: 'failed', lostBlobs: 2, progress: { blobsCopied: 1 } })
  expect(Object.fromEntries(failed.missingBlobs.map(({ cid, reason }) => [cid, reason]))).toEqual({
    [lost.cid]: expect.stringContaining('no longer has'),
    [damaged.cid]: expect.stringContaining('damaged'),
    [large.cid]: expect.stringContaining('larger than the 6 MB'),
  })
  expect(await p.call('ann', `moves/${id}/request-code`, {})).toMatchObject({ http: 409 })

  await p.call('ann', `moves/${id}/resume`, { skipLostBlobs: true })
  await until(id, { status: 'failed', error: expect.stringContaining('larger than the 6 MB') })
  const tooLarge = { repo: bea.did, collection: 'test.aloft.photo', rkey: large.rkey }
  await bea.call('repo.deleteRecord', tooLarge)
  await p.call('ann', `moves/${id}/resume`, {})
  await until(id, { status: 'ready', notes: [expect.stringContaining('lost 2 files')] })
  await p.call('ann', `moves/${id}/cancel`, {})
})

test('a file that goes missing after the go-ahead stops the identity from moving', async () => {
  const cal = await oldAccount('cal')
  const { id } = await cal.start()
  await until(id, { status: 'ready' })
  rmSync((await cal.post(10)).file)
  await p.call('ann', `moves/${id}/finish`, { code: await cal.code(id) })
  await until(id, { status: 'failed', lostBlobs: 1, canCancel: true })
  expect(await homeOf(cal.did)).toBe(oldUrl)

  expect(await p.call('ann', `moves/${id}/cancel`, {})).toMatchObject({ status: 'cancelled' })
  expect(await xrpc(pds.url, `sync.getRepoStatus?did=${cal.did}`)).toMatchObject({
    error: 'RepoNotFound',
  })
  expect(await xrpc(oldUrl, `sync.getRepoStatus?did=${cal.did}`)).toMatchObject({ active: true })
})

test('a change that the directory refuses leaves the old account in use, and can be signed again', async () => {
  const eli = await oldAccount('eli')
  const { id } = await eli.start()
  await until(id, { status: 'ready' })
  // The signed change builds on the identity's last one, and the handle's new one gets in between.
  const late = await eli.post(10)
  const mend = makeUnreadable(late)
  await p.call('ann', `moves/${id}/finish`, { code: await eli.code(id) })
  await eli.call('identity.updateHandle', { handle: 'elias.old.test' })
  mend()

  const failed = await until(id, { status: 'failed', step: 'identity', canCancel: true })
  expect(failed.error).toMatch(/was refused, .*ask for a new code/)
  expect(failed.error).not.toContain('signature')
  expect(await homeOf(eli.did)).toBe(oldUrl)
  expect(await xrpc(oldUrl, `sync.getRepoStatus?did=${eli.did}`)).toMatchObject({ active: true })
  await p.call('ann', `moves/${id}/resume`, {})
  await until(id, { status: 'ready' })
  await p.call('ann', `moves/${id}/finish`, { code: await eli.code(id) })
  await until(id, { status: 'complete' })
  expect(await homeOf(eli.did)).toBe(pds.url)
})

test("a move shows its change first, keeps what is not the old host's, and takes a repo above the upload limit", async () => {
  const [own, label, owners] = await Promise.all([1, 2, 3].map(() => Secp256k1Keypair.create()))
  const fay = await oldAccount('fay', { recoveryKey: own.did() })
  const { did, ...created } = await identityOf(fay.did)
  const oldHostKey = created.rotationKeys[1]
  const labeler = { type: 'AtprotoLabeler', endpoint: 'https://labels.test' }
  const state = {
    rotationKeys: [oldHostKey, own.did()],
    alsoKnownAs: [...created.alsoKnownAs, 'at://fay.second.test'],
    verificationMethods: { ...created.verificationMethods, atproto_label: label.did() },
    services: { ...created.services, atproto_labeler: labeler },
  }
  const publish = async () =>
    fay.call('identity.submitPlcOperation', {
      operation: await signOperation(state, (await logOf(did)).at(-1).cid, own),
    })
  await publish()
  for (let count = 0; count < 8; count++) {
    const record = { text: randomBytes(450_000).toString('hex') }
    await fay.call('repo.createRecord', { repo: did, collection: 'test.aloft.note', record })
  }
  await fay.call('server.createAppPassword', { name: 'phone' })
  await p.setRecoveryKey('ann', owners.did())

  const { id } = await fay.start()
  const ready = await until(id, {
    status: 'ready',
    notes: [expect.stringContaining('1 app password')],
  })
  expect(ready.progress.repoBytes).toBeGreaterThan(6 * MIB)
  const { parts, basedOn } = await p.call('ann', `moves/${id}/change`)
  expect(parts).toEqual(
    expect.arrayContaining([
      { part: 'Handle', before: 'fay.old.test', after: 'fay.ann.aloft.test' },
      { part: 'Service atproto_labeler', before: labeler.endpoint, after: labeler.endpoint },
      { part: "The old host's rotation key", before: `${oldHostKey} (rank 1)`, after: null },
      { part: 'Your recovery key', before: null, after: `${owners.did()} (rank 2)` },
    ]),
  )
  expect((await p.call('ann', `moves/${id}/change?keepRecoveryKeys=false`)).parts).toContainEqual({
    part: "The account's own rotation key",
    before: `${own.did()} (rank 2)`,
    after: null,
  })

  await publish()
  const code = await fay.code(id)
  expect(await p.call('ann', `moves/${id}/finish`, { code, basedOn })).toMatchObject({
    error: 'IdentityChanged',
  })
  await p.call('ann', `moves/${id}/finish`, { code, basedOn: (await logOf(did)).at(-1).cid })
  await until(id, { status: 'complete' })
  expect(await identityOf(did)).toMatchObject({
    rotationKeys: [own.did(), owners.did(), expect.not.stringContaining(oldHostKey)],
    alsoKnownAs: ['at://fay.ann.aloft.test', 'at://fay.second.test'],
    verificationMethods: { atproto_label: label.did() },
    services: { atproto_pds: { endpoint: pds.url }, atproto_labeler: labeler },
  })
})

test('a did:web moves once its owner has published the document that they are shown', async () => {
  const site = await startStub()
  onTestFinished(site.stop)
  const did = `did:web:${encodeURIComponent(new URL(site.url).host)}`
  const blog = {
    id: '#blog',
    type: 'LinkedDomains',
    serviceEndpoint: { origins: ['https://gil.test'] },
  }
  const publish = (document) => site.answers.set('json', [200, document])
  const withKey = (key) => ({
    id: did,
    note: 'mine',
    alsoKnownAs: ['at://gil.old.test'],
    verificationMethod: [
      { id: `${did}#atproto`, type: 'Multikey', controller: did, publicKeyMultibase: key.slice(8) },
    ],
    service: [
      { id: '#atproto_pds', type: 'AtprotoPersonalDataServer', serviceEndpoint: oldUrl },
      blog,
    ],
  })
  const first = await Secp256k1Keypair.create()
  publish(withKey(first.did()))
  const { did: aud } = await xrpc(oldUrl, 'server.describeServer')
  const claims = {
    iss: did,
    aud,
    lxm: 'com.atproto.server.createAccount',
    exp: Date.now() / 1000 + 600,
  }
  const text = [{ alg: 'ES256K' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.')
  const signature = Buffer.from(await first.sign(Buffer.from(text))).toString('base64url')
  const gil = await oldAccount('gil', { did }, `${text}.${signature}`)
  const { verificationMethods } = await gil.call('identity.getRecommendedDidCredentials')
  publish(withKey(verificationMethods.atproto))
  await gil.activate()
  const { cid, bytes } = await gil.post(10)

  p.dns.records.set('TXT _atproto.gil.old.test', [`did=${did}`])
  const { id, message } = await gil.start({ identifier: 'gil.old.test' })
  expect(message).toBeUndefined()
  await until(id, { status: 'ready' })
  expect(await p.call('ann', `moves/${id}/request-code`, {})).toMatchObject({
    error: 'NoCodeNeeded',
  })
  expect(await p.call('ann', `moves/${id}/finish`, {})).toMatchObject({ error: 'NotPublished' })
  const { document } = await p.call('ann', `moves/${id}/change`)
  expect(document.url).toBe(`${site.url}/.well-known/did.json`)
  expect(JSON.parse(document.text)).toMatchObject({
    note: 'mine',
    alsoKnownAs: ['at://gil.ann.aloft.test'],
    service: [blog, { serviceEndpoint: pds.url }],
  })
  publish(JSON.parse(document.text))
  await p.call('ann', `moves/${id}/finish`, {})
  await until(id, { status: 'complete' })
  const subject = `did=${encodeURIComponent(did)}`
  expect(bytes.equals(await download(`getBlob?${subject}&cid=${cid}`))).toBe(true)
  expect(await xrpc(oldUrl, `sync.getRepoStatus?${subject}`)).toMatchObject({ active: false })
})

test('bad requests are refused before anything is made, and an ended session asks for the password', async () => {
  // The moves above have used most of Ann's requests for this minute.
  await p.runningPds('bob')
  const dee = await oldAccount('dee')
  const app = await dee.call('server.createAppPassword', { name: 'app', privileged: true })
  for (const [changes, error] of [
    [{ oldPassword: 'wrong' }, 'AuthenticationRequired'],
    [{ oldPassword: app.password }, 'AppPassword'],
    [{ identifier: 'nobody.old.test' }, 'UnknownAccount'],
    [{ identifier: 'did:web:old.test:users:dee' }, 'UnsupportedDid'],
    [{ identifier: 'did:web:old.test' }, 'UnknownAccount'],
    [{ oldPds: 'http://pds.old.test' }, 'InvalidRequest'],
    [{ oldPds: 'pds.old.test' }, 'ForbiddenHost'],
    [{ handle: 'dee.elsewhere.test' }, 'HandleNotProven'],
  ])
    expect(await dee.start(changes, 'bob')).toMatchObject({ http: 400, error })

  const { id } = await dee.start({}, 'bob')
  expect(await dee.start({}, 'bob')).toMatchObject({ error: 'MoveUnderWay' })
  await until(id, { status: 'ready' }, 'bob')
  // Setting a password ends the account's sessions.
  await fetch(`${oldUrl}/xrpc/com.atproto.admin.updateAccountPassword`, {
    method: 'POST',
    headers: {
      authorization: `Basic ${btoa(`admin:${oldSecrets.adminPassword}`)}`,
      'content-type': 'application/json',
    },
    body: JSON.stringify({ did: dee.did, password: OLD_PASSWORD }),
  })
  expect(await p.call('bob', `moves/${id}/request-code`, {})).toMatchObject({
    error: 'SignInNeeded',
  })
  await until(id, { needsSignIn: true }, 'bob')
  await p.call('bob', `moves/${id}/resume`, { oldPassword: OLD_PASSWORD })
  await until(id, { status: 'ready', needsSignIn: false }, 'bob')

  const { db } = connect(
    { ...p.env, MAX_DB_CONNECTIONS: 2 },
    'provisioner',
    createLogger('test', 'silent'),
  )
  for (const [days, needsSignIn] of [
    [6, false],
    [8, true],
  ]) {
    await p.sql(`update provisioner.moves set updated_at = now() - interval '${days} days'`)
    await new MoveStore(db).forgetIdleSessions()
    expect(await p.call('bob', `moves/${id}`)).toMatchObject({ needsSignIn })
  }
  await db.destroy()
})

test('an account that an operator has taken down cannot be moved in again', async () => {
  const abuser = await oldAccount('abuser')
  await p.sql(`insert into provisioner.takedowns
    values ('${abuser.did}', 'account', '', '${pds.id}', 'Spam', 'olga', true, false, true, now())`)
  expect(await abuser.start()).toMatchObject({ http: 403, error: 'TakenDownByOperator' })
  expect(await p.admin(`accounts?subject=${abuser.did}`)).toMatchObject({ http: 404 })
})
