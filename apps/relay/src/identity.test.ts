import { FakeDirectory, fakeNameServer, listen, query, TestRepo } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { kinds, start } from './relay.fixture.js'

const post = (n) => `com.example.a/${n}`
const revs = (events) => events.map((event) => (event.body ?? event).rev)

async function directoryOfTest() {
  const directory = await FakeDirectory.start()
  onTestFinished(() => directory[Symbol.asyncDispose]())
  return directory
}

/** A relay with a directory of its own, and one account that it knows. */
async function setUp(settings = {}) {
  const directory = await directoryOfTest()
  const rig = await start({
    PLC_URL: directory.url,
    RELAY_RATE_LIMITS: 'off',
    RELAY_DEFAULT_ACCOUNT_LIMIT: '10000',
    ...settings,
  })
  const known = directory.register(await TestRepo.create(), rig.pds)
  rig.pds.send(known.account())
  await rig.crawl()
  await expect.poll(rig.host).toMatchObject({ cursor: 1 })
  /** Events of new accounts, which share a key since making one is slow. */
  const newcomers = (count) =>
    Array.from({ length: count }, (_, n) => {
      const { did } = directory.register({ did: `did:plc:new${n}`, key: known.key }, rig.pds)
      return { type: '#account', body: { ...known.account().body, did } }
    })
  return { ...rig, directory, known, newcomers }
}

test('a 429 pauses all lookups, and known accounts go on', async () => {
  const { pds, directory, known, newcomers, host, lookUp, metric } = await setUp()
  directory.retryAfterSeconds = 600
  pds.send(...newcomers(4_000), await known.commit(post(1)))
  await expect.poll(host).toMatchObject({ forwarded: 2, waiting: 4_000 })
  await expect.poll(() => metric('waiting_bytes', 'postgres')).toBeGreaterThan(0)
  expect(directory.requests.length).toBeLessThanOrEqual(257)
  expect(await metric('plc_paused', 'directory')).toBe(1)
  expect(await lookUp('did:plc:new3999')).toMatchObject({
    heard: false,
    waiting: { events: 1, reason: 'the directory has asked for a pause' },
  })
})

test('lookups overlap far enough to keep up with a slow directory', async () => {
  const { pds, directory, newcomers, host } = await setUp({ RELAY_PLC_RPS: '0' })
  directory.delayMs = 4_000
  pds.send(...newcomers(100))
  await expect.poll(() => directory.requests.length).toBe(101)
  expect(await host()).toMatchObject({ forwarded: 1, waiting: 100 })
})

test('an account goes on under an old key while the directory is down, and the key is refreshed later', async () => {
  const { pds, env, directory, known, host, stop, restart } = await setUp()
  const resolvedAt = async () =>
    Number((await query(env.DATABASE_URL, 'select resolved_at from relay.accounts'))[0].resolved_at)
  await stop()
  await query(
    env.DATABASE_URL,
    'update relay.accounts set resolved_at = resolved_at - 25 * 3600000',
  )
  const old = await resolvedAt()
  directory.isDown = true
  await restart()
  pds.send(await known.commit(post(1)))
  await expect.poll(host).toMatchObject({ cursor: 2, forwarded: 1 })

  await stop()
  directory.isDown = false
  directory.register({ did: known.did, key: (await TestRepo.create()).key }, pds)
  await restart()
  pds.send(known.account())
  await expect.poll(resolvedAt).toBeGreaterThan(old)
  pds.send(await known.commit(post(2)))
  await expect.poll(host).toMatchObject({ drops: { 'bad-signature': 1 } })
})

test('an account whose did:web fails is parked: it holds up nobody, survives a restart, and all arrives', async () => {
  const { pds, url, env, known, host, lookUp, restart } = await setUp()
  const web = await TestRepo.create('k256', `did:web:${new URL(pds.url).host.replace(':', '%3A')}`)
  pds.register(web, pds.url, '/.well-known/did.json')
  pds.unavailable.add('.well-known/did.json')
  web.padding = 'x'.repeat(800_000)
  const sent = []
  for (let n = 0; n < 8; n++) sent.push(await web.commit(post(n)))
  pds.send(...sent, await known.commit(post(1)))
  await expect.poll(host).toMatchObject({ forwarded: 2, waiting: 8 })
  expect((await host()).cursor).toBeGreaterThan(3)
  expect((await lookUp(web.did)).problems).toEqual([
    expect.stringMatching(/^8 events .*answered 503/),
  ])

  await restart()
  const seen = await listen(url)
  pds.unavailable.clear()
  await expect.poll(() => revs(seen)).toEqual(revs(sent))
  await expect.poll(host).toMatchObject({ cursor: 10, waiting: 0 })
  await expect
    .poll(() => query(env.DATABASE_URL, 'select id from relay.waiting_events'))
    .toEqual([])
})

test('the replica is asked first, but the directory has the last word', async () => {
  const replica = await directoryOfTest()
  const { pds, url, directory, host, metric } = await setUp({ RELAY_PLC_REPLICA_URL: replica.url })
  const [copied, rotated, later] = [
    await TestRepo.create(),
    await TestRepo.create(),
    await TestRepo.create(),
  ]
  for (const repo of [copied, rotated, later]) replica.register(repo, pds)
  rotated.key = later.key
  for (const repo of [copied, rotated, later]) directory.register(repo, pds)
  directory.requests.length = 0
  pds.send(await copied.commit(post(1)), await rotated.commit(post(1)))
  await expect.poll(host).toMatchObject({ forwarded: 3 })
  expect(directory.requests).toEqual([rotated.did])

  // A cursor is in the future until its event is on disk.
  await expect.poll(() => metric('seq')).toBe(3)
  const seen = await listen(url, 3)
  replica.isDown = true
  pds.send(copied.identity(), await later.commit(post(1)))
  await expect.poll(() => kinds(seen).sort()).toEqual(['commit', 'identity'])
  expect(replica.requests.filter((did) => did === copied.did)).toHaveLength(1)
})

test('a lookup takes a handle', async () => {
  const records = { '_atproto.nobody.test': {} }
  using names = await fakeNameServer(records)
  const { known, lookUp } = await setUp({ DNS_SERVERS: names.address })
  records['_atproto.ann.test'] = { TXT: `did=${known.did}` }
  for (const subject of ['ann.test', '@Ann.test'])
    expect(await lookUp(subject)).toMatchObject({
      heard: true,
      did: known.did,
      account: { did: known.did },
    })
  expect((await lookUp('@nobody.test')).problems).toEqual([
    expect.stringContaining('No account has this handle'),
  ])
})
