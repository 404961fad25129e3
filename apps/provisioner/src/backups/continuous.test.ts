import { randomBytes } from 'node:crypto'
import { existsSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { storeSettings } from '@aloft/backup-store/settings'
import { connect } from '@aloft/database'
import { createLogger } from '@aloft/service'
import { query, startS3 } from '@aloft/testnet'
import { AtpAgent } from '@atproto/api'
import { entries } from 'tar'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { Repositories } from '../archive/repositories.js'
import { startProvisioner } from '../provisioner.fixture.js'
import { provisionerWith } from '../service.js'
import { recoverPds } from './recover.js'

// One PDS with two accounts lives through this file, backed up to a bucket at the shortest interval.
const password = 'a long enough password'
const collection = 'com.example.note'
const s3 = await startS3()
let aloft
let pds
let alice
let bob

beforeAll(async () => {
  const settings = {
    ...s3.settings,
    BACKUP_INTERVAL: '5s',
    BACKUP_CHECK_INTERVAL: '1h',
    UPKEEP_INTERVAL: '1s',
  }
  aloft = await startProvisioner(settings, provisionerWith({ sweepMs: 250, upkeepMs: 500 }))
  pds = await aloft.runningPds('ann')
  ;[alice, bob] = [await signUp('alice'), await signUp('bob')]
})
afterAll(() => aloft.stop().then(s3.stop))

async function signUp(name) {
  const agent = new AtpAgent({ service: pds.url })
  const { code: inviteCode } = await aloft.call('ann', 'atproto/invite', {})
  const handle = `${name}.${pds.hostname}`
  await agent.createAccount({ handle, email: `${name}@example.com`, password, inviteCode })
  return agent
}

const sql = (text) => query(aloft.env.DATABASE_URL, `set search_path to provisioner; ${text}`)
const overview = () => aloft.call('ann', 'backups')
const folder = () => join(aloft.env.PDS_DATA_DIR, pds.id)
const write = (agent, rkey, record = {}) =>
  agent.com.atproto.repo.createRecord({ repo: agent.did, collection, rkey, record })
const notes = async (agent) =>
  (await agent.com.atproto.repo.listRecords({ repo: agent.did, collection })).data.records
    .map(({ uri }) => uri.split('/').at(-1))
    .sort()
const handleOf = async (agent) => (await agent.com.atproto.server.getSession()).data.handle

/** Waits until all that has happened so far is in the store, and gives the newest backup. */
async function covered() {
  const now = new Date().toISOString()
  await expect.poll(overview).toSatisfy(({ coveredAt }) => coveredAt > now)
  return (await overview()).backups[0]
}

async function restore(path) {
  expect(await aloft.call('ann', `backups/${path}/restore`, {})).toMatchObject({ http: 200 })
  expect(await aloft.until('ann', 'running')).toMatchObject({ error: null })
}

async function download({ id }) {
  const files = new Map()
  for await (const entry of entries(
    await (await aloft.request('ann', `backups/${id}/download`)).bytes(),
  ))
    files.set(entry.path, await buffer(entry.body))
  return files
}

test('a change is backed up unasked, even one that makes no event, and an idle PDS costs no request', async () => {
  await write(alice, 'first')
  const first = await covered()
  expect(first).toMatchObject({ kind: 'continuous', status: 'complete' })
  await alice.com.atproto.server.createAppPassword({ name: 'phone' })
  const second = await covered()
  expect(second.id).not.toBe(first.id)

  await expect.poll(overview).toMatchObject({ checkedAt: expect.any(String) })
  // The dumps of the services' own data go to the same bucket.
  const requests = () => s3.requests.filter((url) => url.includes(pds.id))
  const before = requests()
  expect(before).not.toEqual([])
  expect(await covered()).toEqual(second)
  expect(requests()).toEqual(before)
  expect(await aloft.metrics()).toMatchObject({ backups_behind: 0, backup_checks_failing: 0 })
})

test('one account goes back, and a deleted one returns, while the other loses nothing', async () => {
  const { id } = await covered()
  await Promise.all([write(alice, 'regretted'), write(bob, 'kept')])
  expect((await aloft.call('ann', `backups/${id}/accounts`)).accounts).toHaveLength(2)
  expect(
    await aloft.call('ann', `backups/${id}/accounts/did:plc:nobody/restore`, {}),
  ).toMatchObject({ error: 'NoAccount' })
  const { adminPassword } = await aloft.secretsOf(pds.id)
  const headers = { authorization: `Basic ${btoa(`admin:${adminPassword}`)}` }
  await new AtpAgent({ service: pds.url }).com.atproto.admin.deleteAccount(
    { did: alice.did },
    { headers },
  )

  await restore(`${id}/accounts/${alice.did}`)
  await alice.login({ identifier: `alice.${pds.hostname}`, password })
  await write(alice, 'second')
  expect([await notes(alice), await notes(bob)]).toEqual([['first', 'second'], ['kept']])
})

test('a restore keeps a handle that was changed since, as the directory does', async () => {
  const { id } = await covered()
  await alice.updateHandle({ handle: `alicia.${pds.hostname}` })
  await restore(id)
  expect(await handleOf(alice)).toBe(`alicia.${pds.hostname}`)
})

test('unused and cut-off uploads are removed, and one can be uploaded again', async () => {
  const bytes = randomBytes(1000)
  await alice.uploadBlob(bytes)
  const uploads = join(folder(), 'blocks/tempt', alice.did)
  writeFileSync(join(uploads, 'cut-off'), 'half')
  const monthAgo = new Date(Date.now() - 30 * 86400_000)
  for (const name of readdirSync(uploads)) utimesSync(join(uploads, name), monthAgo, monthAgo)
  await expect.poll(() => readdirSync(uploads)).toEqual([])
  const { blob } = (await alice.uploadBlob(bytes)).data
  await write(alice, 'third', { blob })
  expect(existsSync(join(folder(), 'blocks', alice.did, String(blob.ref)))).toBe(true)
})

test('with the bucket down, backups are seen to fall behind, and an upgrade uploads its snapshot later', async () => {
  s3.isDown = true
  await sql("update pds_services set version = '0.4.0', release = 'earlier'")
  await aloft.settled('ann', { version: pds.version, status: 'running' })
  await write(bob, 'upgraded')
  await expect.poll(aloft.metrics).toMatchObject({ backups_behind: 1 })
  const failed = (await overview()).backups.filter(({ error }) => error === 'AccessDenied')
  expect(failed.map(({ kind }) => kind).sort()).toEqual(['before-upgrade', 'continuous'])

  s3.isDown = false
  await expect
    .poll(overview)
    .toSatisfy(({ backups }) => backups.every(({ status }) => status === 'complete'))
  const held = (await overview()).backups.find(({ kind }) => kind === 'before-upgrade')
  const files = await download(held)
  expect(JSON.parse(files.get('aloft.json')).pdsVersion).toBe('0.4.0')
  expect(files.get(`repos/${bob.did}.car`).includes('upgraded')).toBe(false)
})

test('a failed check is counted and shown, and the damage is replaced from the live data', async () => {
  await covered()
  for (const name of s3.objects.keys()) if (name.includes('/packs/')) s3.objects.delete(name)
  await sql('update backup_states set checked_at = null')
  await expect.poll(aloft.metrics).toMatchObject({ backup_checks_failing: 1 })
  expect((await aloft.admin('pds')).services[0].backupError).toContain('failed its check')
  await expect.poll(aloft.metrics).toMatchObject({ backup_checks_failing: 0 })
})

test('a lost disk is recovered from backups that the database never knew, though the bucket fails at first', async () => {
  await write(bob, 'last')
  await aloft.entitle('ann', { desired: 'suspended', reason: 'unpaid' })
  await aloft.until('ann', 'suspended')
  const [newest] = (await overview()).backups
  expect(newest).toMatchObject({ kind: 'suspension', status: 'complete' })
  expect((await download(newest)).get(`repos/${bob.did}.car`).includes('last')).toBe(true)

  for (const path of [folder(), `${folder()}.backups`]) rmSync(path, { recursive: true })
  await sql('delete from backup_states; delete from backups')
  const { db } = connect(aloft.env, 'provisioner', createLogger('test', 'silent'))
  onTestFinished(() => db.destroy())
  const bucket = storeSettings({ ...s3.settings, BACKUP_S3_REGION: 'here' })
  const time = await recoverPds(db, new Repositories(bucket, [aloft.env.SECRETS_KEY]), pds.id)
  s3.isDown = true
  expect(time).toEqual(new Date(newest.createdAt))
  await expect
    .poll(() => aloft.call('ann', 'service'))
    .toMatchObject({ status: 'restoring', error: 'AccessDenied' })
  s3.isDown = false
  expect(await aloft.runningPds('ann')).toMatchObject({ error: null })
  expect(await notes(bob)).toEqual(['kept', 'last', 'upgraded'])
  expect(await handleOf(alice)).toBe(`alicia.${pds.hostname}`)
})

test("an operator restores a suspended PDS, and a deleted one's backups all go in the end", async () => {
  await aloft.entitle('ann', { desired: 'suspended' })
  await aloft.until('ann', 'suspended')
  const [newest] = (await aloft.admin(`pds/${pds.id}/backups`)).backups
  rmSync(folder(), { recursive: true })
  expect(await aloft.admin(`pds/${pds.id}/restore`, {})).toMatchObject({ id: newest.id })
  expect(await aloft.until('ann', 'suspended')).toMatchObject({ error: null })
  expect(existsSync(join(folder(), 'account.sqlite'))).toBe(true)

  await aloft.entitle('ann', { desired: 'suspended', deleteAfter: new Date().toISOString() })
  await aloft.until('ann', 'deleted')
  await sql(`update backups set created_at = now() - interval '91 days';
    update backup_states set pruned_at = null`)
  await expect
    .poll(() => [...s3.objects.keys()].filter((name) => name.startsWith(pds.id)))
    .toEqual([])
})
