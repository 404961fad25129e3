import { freePortRange, tempPath } from '@aloft/testnet'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { up } from '../aloft.fixture.js'
import { PASSWORD } from '../oauth.fixture.js'
import {
  finishMove,
  including,
  mailTo,
  NOTES,
  notesOf,
  pay,
  restore,
  running,
  signIn,
  signUp,
  writeNote,
} from './actions.fixture.js'
import { API_TOKEN, clientOf } from './client.fixture.js'
import { BUILD_TIMEOUT_MS, buildRelease, RELEASES, TODAY } from './releases.fixture.js'
import { lostAnswers, routesOf, uncalled } from './routes.fixture.js'
import { importer, populate, readBack, replay } from './stored.fixture.js'
import { tourHosting } from './tour-hosting.fixture.js'
import { tourNetwork } from './tour-network.fixture.js'

// The tests share one network and run in order: first those that read, then those that change it.
describe.each(RELEASES)('after an upgrade from %s', { timeout: 400_000 }, (commit) => {
  const data = tempPath()
  const runImport = importer(data)
  const [oldCalls, newCalls, stops] = [[], [], []]
  const old = {}
  let port
  let stored
  let client

  async function start(build, calls, args = [], env = {}) {
    const line = ['--data', data, '--port', String(port), ...args]
    const network = await up(
      line,
      { PDS_API_TOKEN: API_TOKEN, ...env },
      (stop) => stops.push(stop),
      build,
    )
    return { ...clientOf(network, calls), stop: network.stop }
  }

  /** With no provisioner and no mail server, what billing has to send stays unsent. */
  function startBillingAlone(build, calls) {
    return start(build, calls, ['--only', 'billing'], { SMTP_URL: `smtp://127.0.0.1:${port + 50}` })
  }

  async function retryMail(billing) {
    const { jobs } = await billing.until('/admin/jobs', { jobs: including({ kind: 'mail' }) })
    await billing.post(`/admin/jobs/${jobs.find(({ kind }) => kind === 'mail').id}/retry`)
  }

  async function useRelease(build) {
    const released = await start(build, oldCalls)
    old.routes = await routesOf(released)
    const [populated] = await Promise.all([populate(released), tourHosting(released, 'tour-old')])
    stored = populated
    const account = ['-h', stored.listener.session.handle, '-p', PASSWORD, '--save-credentials']
    const capped = await runImport(build, 'plays.csv', ...account, '-y', '--daily-cap', '10')
    expect(capped).toMatchObject({ code: 75 })
    old.imports = await runImport(build, '--list-imports')

    await tourNetwork(released, 'tour-old')
    stored.late = await signUp(released, 'late', 'personal')
    await writeNote(stored.alice, 'last-in-the-log')
    old.log = await replay(released, 'last-in-the-log')
    old.answers = await readBack(released, stored)
    old.audit = await released.gateway(stored.ann).get('/api/pds/audit')
    await released.stop()

    const { billing, stop } = await startBillingAlone(build, oldCalls)
    await pay(stored.late.checkout)
    await retryMail(billing)
    await stop()
  }

  beforeAll(async () => {
    port = await freePortRange()
    await useRelease(await buildRelease(commit))
    const { billing, stop } = await startBillingAlone(TODAY, newCalls)
    await retryMail(billing)
    await stop()
    client = await start(TODAY, newCalls)
  }, BUILD_TIMEOUT_MS + 600_000)
  afterAll(() => Promise.all(stops.map((stop) => stop())))

  test('sessions, orders, PDSes, accounts, bans and the index read as they did', async () => {
    expect(await readBack(client, stored)).toMatchObject(old.answers)
    const { entries } = await client.gateway(stored.ann).get('/api/pds/audit')
    expect(entries.slice(-old.audit.entries.length)).toMatchObject(old.audit.entries)
  })

  test('records and blobs are there, and passwords still work', async () => {
    const { ann, alice } = stored
    await client.gateway().post('/api/auth/sign-in/email', { email: ann.email, password: PASSWORD })
    expect((await signIn(ann.pds.url, alice.session.handle)).did).toBe(alice.did)
    expect(await notesOf(ann.pds.url, alice.did)).toEqual({
      'backed-up': 'a blob in the backup',
      'after-the-backup': null,
      'last-in-the-log': null,
    })
  })

  test("the relay's log replays as it was, and goes on into the index", async () => {
    expect(await replay(client, 'last-in-the-log')).toMatchObject(old.log)
    const { alice } = stored
    const collection = 'com.example.upgraded'
    await alice.com.atproto.repo.createRecord({ repo: alice.did, collection, record: {} })
    await client.indexer.until(`/repo?did=${alice.did}`, { collections: [NOTES, collection] })
  })

  test('the message and the mail that were unsent arrive', async () => {
    await running(client.gateway(stored.late), { planId: 'personal' })
    await mailTo(client, stored.late.email, /Thank you for choosing the Personal plan/)
  })

  test('the import goes on with its saved sign-in, and can be undone whole', async () => {
    expect(old.imports.stdout).toContain('unfinished')
    expect(await runImport(TODAY, '--list-imports')).toEqual(old.imports)
    const counts = async (...args) => {
      const { stdout, stderr } = await runImport(
        TODAY,
        'plays.csv',
        '-h',
        stored.listener.session.handle,
        '-y',
        '--json',
        ...args,
      )
      return stdout ? JSON.parse(stdout) : stderr
    }
    expect(await counts('--daily-cap', '10')).toMatchObject({ alreadyThere: 10, written: 0 })
    expect(await counts('--daily-cap', '0')).toMatchObject({ alreadyThere: 10, written: 20 })
    expect(await counts('--undo')).toMatchObject({ deleted: 30 })
  })

  test('the move can be finished', async () => {
    const { bob, move } = stored
    await finishMove(client, client.gateway(bob), move)
    const identity = await (await fetch(`${client.urls.plc}/${move.did}`)).json()
    expect(identity.service).toEqual(including({ serviceEndpoint: bob.pds.url }))
    expect(await notesOf(bob.pds.url, move.did)).toEqual({ moved: 'a blob that moves' })
  })

  test('the backup can be restored', async () => {
    const { ann, alice, backup } = stored
    await restore(client.gateway(ann), backup)
    expect(await notesOf(ann.pds.url, alice.did)).toEqual({ 'backed-up': 'a blob in the backup' })
  })

  test('every route of the release answers, with every field that it had', async () => {
    expect.soft(uncalled(old.routes, oldCalls), 'routes to add to a tour').toEqual([])
    await tourHosting(client, 'tour-new')
    await tourNetwork(client, 'tour-new')
    expect(lostAnswers(old.routes, oldCalls, newCalls)).toEqual([])
  })
})
