import { Supervisor } from '@aloft/processes'
import { freePortRange, lacksTool, query, TestRepo, tempPath } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import {
  A,
  B,
  C,
  clientOf,
  fakeHost,
  fakeSource,
  network,
  pageOf,
  refusal,
  someDids,
  start,
} from './indexer.fixture.js'

const forever = () => new Promise(() => {})
const rowOf = ({ collections }, nsid) => collections.find(({ collection }) => collection === nsid)
const only = (...nsids) => nsids.map((nsid) => `&collection=${nsid}`).join('')
const cursors = (source, nsid) =>
  source.requests
    .filter(({ collection }) => collection === nsid)
    .map(({ cursor }) => cursor?.slice(4))

test('reads the listed and the known collections, skips them next time, and reads them again on request', async () => {
  const list = await fakeHost({ txt: () => new Response(`- [${A}](/a)\n- [\`${C}\`](/c)`) })
  const { relay, env } = await network({ INDEXER_LEXICON_LIST_URL: `${list.url}/llms.txt` })
  const indexer = await start(env)
  const repo = await TestRepo.create()
  relay.send(await repo.commit(`${B}/1`))
  await indexer.settled(1)
  const many = someDids(2500)
  const source = await fakeSource({ [A]: many, [B]: [repo.did, 'did:web:example.com', 'no DID'] })
  const again = `source=${source.url}`

  expect(await indexer.backfill(again)).toEqual({
    status: 200,
    source: source.name,
    collections: 3,
    skipped: 0,
  })
  const done = await indexer.finished()
  expect(done).toMatchObject({ total: 3, completed: 3, in_progress: 0, total_imported: 2502 })
  expect(rowOf(done, A)).toEqual({
    collection: A,
    source: source.name,
    imported: 2500,
    completed: true,
    in_progress: false,
  })
  expect(await indexer.dids(A)).toEqual(many.toSorted())
  expect(await indexer.counts()).toEqual({ [A]: 2500, [B]: 2 })

  list.methods.txt = () => refusal(503, 'Down')
  expect(await indexer.backfill(again)).toMatchObject({
    collections: 2,
    skipped: 2,
    warning: expect.stringContaining('answered 503'),
  })
  expect(await indexer.progress()).toMatchObject({ running: false, total_imported: 2502 })

  await indexer.backfill(`${again}&restart=true${only(A)}`)
  expect(await indexer.finished()).toMatchObject({
    total_imported: 2502,
    run: { total: 1, imported: 2500 },
  })
  expect(cursors(source, A)).toEqual([undefined, '1000', '2000', undefined, '1000', '2000'])
  expect(cursors(source, B)).toEqual([undefined])

  const other = await fakeSource({ [B]: someDids(1) })
  await indexer.backfill(`source=${other.name}${only(B)}`)
  expect(await indexer.finished()).toMatchObject({ total: 4, completed: 4 })
  expect(await indexer.counts()).toEqual({ [A]: 2500, [B]: 3 })
})

test('brings back nothing that the stream has removed or hidden, before or while a page is on its way', async () => {
  const { relay, env } = await network()
  const indexer = await start(env)
  const repos = await Promise.all([1, 2, 3, 4].map(() => TestRepo.create()))
  const [before, during, hidden, stays] = repos
  for (const repo of repos) await repo.commit(`${A}/1`)
  relay.send(await before.commit(`-${A}/1`))
  const source = await fakeSource({ [A]: repos.map(({ did }) => did) }, async () => {
    relay.send(await during.commit(`-${A}/1`), hidden.account('takendown'))
    await indexer.settled(3)
  })
  await indexer.backfill(`source=${source.name}${only(A)}`)
  await indexer.finished()
  expect(await indexer.dids(A)).toEqual([stays.did])
  expect(await indexer.counts()).toEqual({ [A]: 1 })

  relay.send(await before.commit(`${A}/2`), hidden.account())
  await expect.poll(indexer.counts).toEqual({ [A]: 3 })
})

test('runs once at a time, stops, and goes on from its cursor', async () => {
  const indexer = await start((await network({ INDEXER_BACKFILL_CONCURRENCY: '1' })).env)
  let isStuck = true
  const source = await fakeSource({ [A]: someDids(2500) }, ({ cursor }) =>
    cursor && isStuck ? forever() : undefined,
  )
  const request = `source=${source.name}${only(A)}`
  const answers = await Promise.all([1, 2, 3].map(() => indexer.backfill(request)))
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409])
  await expect.poll(indexer.progress).toMatchObject({
    running: true,
    in_progress: 1,
    collections: [{ imported: 1000, cursor: '+/=&1000' }],
  })
  await expect.poll(() => source.requests).toHaveLength(2)

  expect(await indexer.backfill('', 'DELETE')).toMatchObject({ stopped: true })
  expect(await indexer.progress()).toMatchObject({
    running: false,
    completed: 0,
    run: { stopped: true },
  })
  expect(await indexer.backfill('', 'DELETE')).toMatchObject({ stopped: false })
  isStuck = false
  await indexer.backfill(request)
  expect(await indexer.finished()).toMatchObject({ completed: 1, total_imported: 2500 })
  expect(cursors(source, A)).toEqual([undefined, '1000', '1000', '2000'])
})

test('a refused or looping collection is recorded, transient failures are retried, and the rest finish', async () => {
  const indexer = await start((await network()).env)
  const [CIRCLE, HOLLOW] = ['com.example.circle', 'com.example.hollow']
  const faults = [refusal(503, 'Busy'), new Response('<html>'), refusal(500, 'Oops')]
  const source = await fakeSource(
    { [A]: someDids(1500), [C]: someDids(5) },
    ({ collection, cursor }) => {
      if (collection === B) return refusal(400, 'BadRequest')
      if (collection === CIRCLE) return { ...pageOf(someDids(3), { limit: 3 }), cursor: 'same' }
      if (collection === HOLLOW)
        return cursor
          ? { ...pageOf(someDids(2), { limit: 2 }), cursor: '' }
          : { repos: null, cursor: 'on' }
      return collection === A && cursor ? faults.pop() : undefined
    },
  )
  await indexer.backfill(`source=${source.name}${only(B, A, C, CIRCLE, HOLLOW)}`)
  const done = await indexer.finished()
  expect(done.collections).toMatchObject([
    { collection: A, completed: true, imported: 1500 },
    { collection: B, completed: false, error: `${source.name} answered 400 BadRequest` },
    { collection: C, completed: true, imported: 5 },
    {
      collection: CIRCLE,
      completed: false,
      imported: 3,
      error: expect.stringContaining('repeats'),
    },
    { collection: HOLLOW, completed: true, imported: 2 },
  ])
  expect(rowOf(done, A).error).toBeUndefined()
  expect(done.run).toMatchObject({ total: 5, completed: 3, failed: 2 })
  expect(cursors(source, B)).toHaveLength(1)
  expect(await indexer.backfill('limit=2', 'GET')).toMatchObject({
    total: 5,
    collections: [{ collection: B }, { collection: CIRCLE }],
    cursor: '2',
  })
})

test('a small collection does not wait for an endless one', async () => {
  const indexer = await start(
    (await network({ INDEXER_BACKFILL_CONCURRENCY: '1', INDEXER_BACKFILL_RPS: '50' })).env,
  )
  // Whichever is asked for first is the endless one.
  const source = await fakeSource({}, ({ collection }) =>
    collection === source.requests[0].collection
      ? { repos: [], cursor: `${source.requests.length}` }
      : undefined,
  )
  await indexer.backfill(`source=${source.name}${only(A, B)}`)
  await expect.poll(indexer.progress).toMatchObject({ running: true, completed: 1 })
  await expect.poll(() => source.requests.at(-1).collection).toBe(source.requests[0].collection)
})

test('replicas share the work, one budget and one pause, and resume at the saved cursor', async () => {
  const { env } = await network({ INDEXER_BACKFILL_CONCURRENCY: '1', INDEXER_BACKFILL_RPS: '10' })
  const [indexer] = [await start(env), await start(env)]
  // Each replica has one worker. Holding both shows that both are at work, and leaves none on its way.
  const bothHaveAsked = Promise.withResolvers()
  const source = await fakeSource(
    { [A]: someDids(6000), [B]: someDids(6000) },
    async ({ collection, cursor }) => {
      if (cursor !== '+/=&1000' || cursors(source, collection).length > 2) return undefined
      if (source.requests.length === 4) bothHaveAsked.resolve(performance.now())
      await bothHaveAsked.promise
      return refusal(429, 'RateLimitExceeded', { 'retry-after': collection === A ? '2' : '1' })
    },
  )
  await indexer.backfill(`source=${source.name}${only(A, B)}`)
  expect(await indexer.finished()).toMatchObject({ completed: 2, total_imported: 12_000 })

  for (const nsid of [A, B])
    expect(cursors(source, nsid)).toEqual([
      undefined,
      '1000',
      '1000',
      '2000',
      '3000',
      '4000',
      '5000',
    ])
  const pausedAt = await bothHaveAsked.promise
  for (const [turn, { at }] of source.requests.slice(4).entries())
    expect(at - pausedAt).toBeGreaterThanOrEqual(2000 + 100 * turn - 5)
})

test.each([
  ['Postgres', ''],
  ...(lacksTool('redis') ? [] : [['Redis', `${process.env.TEST_REDIS_URL}/4`]]),
])(
  'after kill -9 it resumes by itself with exact counts, with its queue on %s',
  async (_, REDIS_URL) => {
    const LISTEN = `127.0.0.1:${await freePortRange()}`
    const { env } = await network({ LISTEN, REDIS_URL })
    const child = new Supervisor({
      name: 'indexer',
      module: new URL('../dist/main.js', import.meta.url),
      env,
      logFile: tempPath(),
    })
    onTestFinished(() => child.stop())
    await child.start()
    const killed = Promise.withResolvers()
    const victim = child.pid
    const source = await fakeSource(
      { [A]: someDids(6500), [B]: someDids(6500, 'b') },
      ({ cursor }) => {
        if (cursor === '+/=&4000' && child.pid === victim)
          killed.resolve(process.kill(victim, 'SIGKILL'))
      },
    )
    const indexer = clientOf(`http://${LISTEN}`)
    await indexer.backfill(`source=${source.name}${only(A, B)}`)
    await killed.promise

    expect(await indexer.finished()).toMatchObject({ completed: 2, total_imported: 13_000 })
    expect(child.pid).not.toBe(victim)
    expect(await indexer.counts()).toEqual({ [A]: 6500, [B]: 6500 })
    expect(await indexer.dids(B)).toHaveLength(6500)
    // At most the page being stored and the page being fetched are read twice.
    for (const nsid of [A, B]) expect(cursors(source, nsid).length).toBeLessThanOrEqual(7 + 2)
  },
)

test('a run outlives a shutdown and the loss of its queue', async () => {
  const { env } = await network()
  const first = await start(env)
  const source = await fakeSource({ [A]: someDids(1500) }, () =>
    source.requests.length === 2 ? forever() : undefined,
  )
  await first.backfill(`source=${source.name}${only(A)}`)
  await expect.poll(() => source.requests).toHaveLength(2)
  await first.stop()
  await query(env.DATABASE_URL, 'drop schema bullmq cascade')
  expect(await (await start(env)).finished()).toMatchObject({ completed: 1, total_imported: 1500 })
  expect(cursors(source, A)).toEqual([undefined, '1000', '1000'])
})

test('in production, a source on this machine is not contacted', async () => {
  const host = await fakeSource({})
  const { env } = await network({
    ALOFT_ENV: 'production',
    OUTBOUND_HOSTS: 'public',
    INDEXER_BACKFILL_SOURCE: host.name,
    INDEXER_LEXICON_LIST_URL: host.url,
  })
  expect(await (await start(env)).backfill()).toMatchObject({
    status: 400,
    message: expect.stringContaining('not a public web address'),
  })
  expect(host.requests).toEqual([])
})
