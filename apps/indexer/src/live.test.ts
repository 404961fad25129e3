import { encodeFrame } from '@aloft/firehose'
import { query, TestRepo } from '@aloft/testnet'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  A,
  B,
  C,
  fakeHost,
  fakeSource,
  network,
  refusal,
  someDids,
  start,
} from './indexer.fixture.js'

/** An indexer, and one repo that holds A and B, on a PDS that says it holds `pds.holds`. */
async function setUp() {
  const { relay, env } = await network()
  const pds = await fakeHost({
    describeRepo: () => ({ collections: pds.holds }),
    listRecords: ({ collection }) => ({ records: pds.holds.includes(collection) ? [{}] : [] }),
  })
  const repo = relay.register(await TestRepo.create(), pds.url)
  const indexer = await start(env)
  const first = await repo.commit(`${A}/1`, `${B}/1`)
  relay.send(first)
  await indexer.settled(1)
  return { relay, env, pds, repo, indexer, first }
}

function syncTo({ body: { repo, rev, blocks, time } }) {
  return { type: '#sync', body: { did: repo, rev, blocks, time } }
}

test('a delete that its commit cannot prove is put to the PDS, about that collection alone', async () => {
  const { relay, pds, repo, indexer, first } = await setUp()
  const { body } = await repo.commit(`-${A}/1`)
  pds.holds = []
  relay.send({ type: '#commit', body: { ...body, blocks: first.body.blocks } })
  await indexer.settled(2)
  expect(await indexer.held(repo)).toEqual([B])
})

test('a broken chain and a #sync are put to the PDS, and sound commits are not', async () => {
  const { relay, pds, repo, indexer } = await setUp()
  await repo.commit(`-${A}/1`, `${C}/1`)
  pds.holds = [B, C, 'not an NSID']
  relay.send(await repo.commit(`${B}/2`))
  await indexer.settled(2)
  expect(await indexer.held(repo)).toEqual([B, C])

  pds.holds = [B]
  relay.send(syncTo(await repo.commit(`-${C}/1`)))
  await indexer.settled(3)
  expect(await indexer.held(repo)).toEqual([B])

  relay.send(await repo.commit(`${A}/1`), await repo.commit(`-${B}/1`))
  await indexer.settled(5)
  expect(await indexer.counts()).toEqual({ [A]: 1, [B]: 1 })
  expect(pds.asked('describeRepo')).toHaveLength(2)
})

test('a commit dated far ahead does not shut out those that follow', async () => {
  const { relay, pds, repo, indexer } = await setUp()
  const { body } = await repo.commit(`${A}/2`)
  pds.holds = [A, B]
  relay.send(
    { type: '#commit', body: { ...body, rev: 'bzzzzzzzzzzzz' } },
    await repo.commit(`${C}/1`),
  )
  await indexer.settled(3)
  expect(await indexer.held(repo)).toEqual([A, B, C])
})

test('rows stay while the PDS cannot answer, and go when it can', async () => {
  const { relay, pds, repo, indexer } = await setUp()
  pds.methods.describeRepo = () => refusal(502, 'UpstreamFailure')
  relay.send(syncTo(await repo.commit(`-${A}/1`)))
  await expect.poll(() => pds.requests.length).toBeGreaterThan(1)
  expect(await indexer.held(repo)).toEqual([A, B])

  pds.methods.describeRepo = () => ({ collections: [B] })
  delete pds.methods.listRecords
  await indexer.settled(2)
  expect(await indexer.held(repo)).toEqual([B])
})

test.each(['has', 'lacks'])(
  'a PDS that under-reports, and %s listRecords, removes nothing that commits have shown',
  async (listRecords) => {
    const { relay, pds, repo, indexer } = await setUp()
    pds.holds = [A, B, C]
    pds.methods.describeRepo = () => ({ collections: [A] })
    if (listRecords === 'lacks') delete pds.methods.listRecords
    await repo.commit(`${A}/2`)
    relay.send(await repo.commit(`${C}/1`))
    await indexer.settled(2)
    expect(await indexer.held(repo)).toEqual([A, B, C])
    expect(pds.asked('describeRepo')).toHaveLength(1)
  },
)

test('commits that arrive while the PDS is answering outrank its answer', async () => {
  const { relay, pds, repo, indexer } = await setUp()
  const answer = Promise.withResolvers()
  pds.methods.describeRepo = () => answer.promise
  pds.holds = []
  relay.send(syncTo(await repo.commit(`-${B}/1`)))
  await expect.poll(() => pds.requests).toHaveLength(1)
  relay.send(await repo.commit(`-${A}/1`, `${B}/1`))
  await expect.poll(() => indexer.held(repo)).toEqual([B])
  answer.resolve({ collections: [A] })
  await indexer.settled(3)
  expect(await indexer.held(repo)).toEqual([B])
})

test('a refusal is recorded once, and the repo is asked about again when it is active', async () => {
  const { relay, pds, repo, indexer } = await setUp()
  const errors = ['RepoDeactivated', 'RepoTakendown', 'RepoSuspended', 'RepoNotFound']
  const repos = [repo]
  while (repos.length < errors.length) repos.push(relay.register(await TestRepo.create(), pds.url))
  pds.methods.describeRepo = (asked) =>
    refusal(400, errors[repos.findIndex(({ did }) => did === asked.repo)])
  for (const each of repos) relay.send(syncTo(await each.commit(`${C}/1`)))
  await indexer.settled(5)
  const { checks, failures } = await indexer.get('/admin/index')
  expect(checks).toEqual({ waiting: 0, failed: 4 })
  expect(failures.map(({ error }) => error.split(' ').at(-1)).sort()).toEqual(errors.toSorted())
  expect(await indexer.held(repo)).toEqual([A, B])

  pds.methods.describeRepo = () => ({ collections: [A, B, C] })
  relay.send(repo.account())
  await indexer.settled(6)
  expect(await indexer.held(repo)).toEqual([A, B, C])
  expect(pds.requests).toHaveLength(5)
})

test('an outdated cursor has repos checked that are unlisted or new', async () => {
  const { relay, pds, repo, indexer } = await setUp()
  const [gone, fresh, dormant] = await Promise.all(
    [1, 2, 3].map(async () => relay.register(await TestRepo.create(), pds.url)),
  )
  relay.send(await gone.commit(`${C}/1`))
  await indexer.settled(2)

  pds.holds = [B, C]
  relay.answer(`/xrpc/com.atproto.sync.getRepoStatus?did=${gone.did}`, () => ({ active: false }))
  const repos = [
    { did: fresh.did, rev: (await fresh.commit(`${B}/1`)).body.rev },
    { did: dormant.did, rev: '3k22222222222' },
  ]
  relay.answer('/xrpc/com.atproto.sync.listRepos?limit=1000', () => ({ repos }))
  relay.sendFrames([encodeFrame('#info', { name: 'OutdatedCursor' })])
  await expect.poll(() => indexer.held(repo)).toEqual([B, C])
  await indexer.settled(2)
  expect(await indexer.dids(C)).toEqual([repo.did, fresh.did].sort())
  expect(await indexer.counts()).toEqual({ [B]: 2, [C]: 2 })
})

test('after a gap, only repos whose rev or status has moved are checked', async () => {
  const { relay, pds, repo, indexer, first } = await setUp()
  const [moved, left] = await Promise.all(
    [1, 2].map(async () => relay.register(await TestRepo.create(), pds.url)),
  )
  const source = await fakeSource({ [C]: [left.did, ...someDids(300)] })
  await indexer.backfill(`source=${source.name}&collection=${C}`)
  await indexer.finished()
  relay.send(await moved.commit(`${A}/1`))
  await indexer.settled(2)

  pds.holds = [B]
  const listRepos = '/xrpc/com.atproto.sync.listRepos?limit=1000'
  const { rev } = (await moved.commit(`-${A}/1`, `${B}/1`)).body
  relay.answer(listRepos, () => ({
    repos: [
      { did: repo.did, rev: first.body.rev },
      { did: moved.did, rev },
    ],
  }))
  relay.answer(`${listRepos}&only=inactive`, () => ({ repos: [{ did: left.did, active: false }] }))
  relay.answer(`/xrpc/com.atproto.sync.getRepoStatus?did=${left.did}`, () => ({ active: false }))
  relay.sendFrames([encodeFrame('#info', { name: 'OutdatedCursor' })])
  await expect.poll(() => indexer.held(moved)).toEqual([B])
  await indexer.settled(2)
  expect(await indexer.counts()).toEqual({ [A]: 1, [B]: 2, [C]: 300 })
  expect(relay.requests.filter((path) => path.startsWith('/did:')).sort()).toEqual(
    [`/${left.did}`, `/${moved.did}`].sort(),
  )
})

test('the index stays exact on commits whose ops cannot be undone, and on revs that start again', async () => {
  const { relay, pds, repo, indexer } = await setUp()
  const { describeRepo } = pds.methods
  pds.methods.describeRepo = () => refusal(400, 'RepoNotFound')
  relay.send(await repo.commit(`${C}/1`, `-${C}/1`, `-${A}/1`, `${A}/1`))
  await indexer.settled(2)
  expect(await indexer.held(repo)).toEqual([A, B])

  pds.methods.describeRepo = describeRepo
  pds.holds = [B]
  repo.omitsProofs = true
  const { type, body } = await repo.commit(`${B}/1`, `-${A}/1`)
  relay.send({ type, body: { ...body, ops: body.ops.slice(0, 1) } })
  await indexer.settled(3)
  expect(await indexer.held(repo)).toEqual([B])

  relay.send(await repo.countRevs())
  await indexer.settled(4)
  relay.send(await repo.commit(`${C}/2`))
  await indexer.settled(5)
  expect(await indexer.held(repo)).toEqual([B, C])
})

test('two replicas start over with a relay that has, and old commits turn nothing back', async () => {
  const { relay, env, pds, repo, indexer, first } = await setUp()
  await start(env)
  relay.send(await repo.commit(`-${A}/1`), await repo.commit(`${B}/2`), await repo.commit(`${B}/3`))
  await indexer.settled(4)
  await expect.poll(() => relay.dials).toHaveLength(2)

  pds.methods.describeRepo = () => refusal(400, 'RepoNotFound')
  relay.wipe()
  relay.send(first, await repo.commit(`${C}/1`))
  await indexer.settled(2)
  expect(await indexer.held(repo)).toEqual([B, C])
  expect(pds.requests).not.toHaveLength(0)
  await indexer.stop()
  relay.send(await repo.commit(`-${C}/1`))
  await expect
    .poll(() => query(env.DATABASE_URL, 'select epoch, seq::int from indexer.cursors'))
    .toEqual([{ epoch: 1, seq: 3 }])
})

test('two replicas and a stale backfill, under random writes, agree with the repos themselves', async () => {
  const { relay, env } = await network()
  const replicas = [await start(env), await start(env)]
  const nsids = [A, B, C, `${A}a`, `${A}.b`]
  const repos = await Promise.all([1, 2, 3, 4, 5, 6].map(() => TestRepo.create()))
  const model = repos.map(() => ({ active: true, paths: new Set() }))
  const stale = Object.fromEntries(nsids.map((nsid) => [nsid, []]))
  const source = await fakeSource(stale)
  const steps = fc.tuple(fc.nat(repos.length - 1), fc.nat(9), fc.constantFrom(...nsids), fc.nat(1))

  for (const [seq, [at, kind, nsid, key]] of fc
    .sample(steps, { seed: 1, numRuns: 300 })
    .entries()) {
    const [repo, state, path] = [repos[at], model[at], `${nsid}/${key}`]
    if (kind === 5) {
      state.active = !state.active
      relay.send(repo.account(state.active ? undefined : 'deactivated'))
    } else if (state.paths.delete(path)) {
      relay.send(await repo.commit(`-${path}`))
    } else {
      state.paths.add(path)
      stale[nsid].push(repo.did)
      relay.send(await repo.commit(path))
    }
    if (seq % 10 === 9)
      await replicas[0].backfill(
        `source=${source.name}&restart=true&collection=${nsids.join('&collection=')}`,
      )
    if (seq % 100 === 50) relay.hangUp()
  }
  await replicas[0].settled(300)
  expect(await replicas[0].finished()).toMatchObject({ completed: nsids.length })

  const counts = await replicas[0].counts()
  for (const nsid of nsids) {
    const holders = repos.filter(
      (_, at) => model[at].active && [0, 1].some((key) => model[at].paths.has(`${nsid}/${key}`)),
    )
    expect(await replicas[1].dids(nsid), nsid).toEqual(holders.map(({ did }) => did).sort())
    expect(counts[nsid] ?? 0, nsid).toBe(holders.length)
  }
})
