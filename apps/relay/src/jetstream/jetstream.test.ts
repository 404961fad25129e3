import { once } from 'node:events'
import { zstdDecompressSync } from 'node:zlib'
import { jetstreamEvent } from '@aloft/api/relay'
import { ComAtprotoSyncSubscribeRepos } from '@atcute/atproto'
import { FirehoseSubscription } from '@atcute/firehose'
import { JetstreamSubscription } from '@atcute/jetstream'
import { Firehose } from '@skyware/firehose'
import { Jetstream } from '@skyware/jetstream'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { start } from '../relay.fixture.js'

const V2 = 'xrpc/network.bsky.jetstream.'
const [A, B] = ['com.example.a', 'org.example.b']

/** A relay that has had a commit of two ops, a #sync, an #identity and an #account. */
async function setUp(settings) {
  const rig = await start(settings)
  const repo = await rig.account()
  rig.pds.send(
    await repo.commit(`${A}/1`, `${B}/1`),
    await repo.sync(),
    repo.identity('ann.example.com'),
    repo.account(),
  )
  await rig.crawl()
  await expect.poll(() => rig.metric('seq')).toBe(4)
  return { ...rig, repo }
}

async function connect(url, path, { protocol, headers, dictionary } = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/${path}`, protocol, { headers })
  const stream = { socket, messages: [], binary: 0 }
  socket.on('message', (data, isBinary) => {
    stream.binary += Number(isBinary)
    stream.messages.push(JSON.parse(isBinary ? zstdDecompressSync(data, { dictionary }) : data))
  })
  await once(socket, 'open')
  return stream
}

const typesOf =
  ({ messages }) =>
  () =>
    messages.map(({ payload }) => payload.collection ?? payload.name ?? payload.$type.split('#')[1])

async function take(count, subscription) {
  const taken = []
  for await (const event of subscription) if (taken.push(event) === count) break
  return taken
}

test('the clients on npm read both streams', async () => {
  const { url, repo } = await setUp()
  const service = url.replace('http', 'ws')
  const cute = await take(
    3,
    new JetstreamSubscription({ url: service, cursor: 1, wantedCollections: [B] }),
  )
  expect(cute.map(({ commit, kind }) => commit?.collection ?? kind)).toEqual([
    B,
    'identity',
    'account',
  ])
  const nsid = ComAtprotoSyncSubscribeRepos.mainSchema
  const frames = await take(
    4,
    new FirehoseSubscription({ service, nsid, params: () => ({ cursor: 0 }) }),
  )
  expect(frames.map(({ $type }) => $type.split('#')[1])).toEqual([
    'commit',
    'sync',
    'identity',
    'account',
  ])

  const jetstream = new Jetstream({
    endpoint: `${service}/subscribe`,
    cursor: 1,
    wantedCollections: [A],
    ws: WebSocket,
  })
  const firehose = new Firehose({
    relay: service,
    cursor: '0',
    autoReconnect: false,
    ws: WebSocket,
  })
  const seen = {}
  jetstream.onCreate(A, ({ did, commit }) => Object.assign(seen, { did, record: commit.record }))
  firehose.on('commit', ({ ops }) => Object.assign(seen, { paths: ops.map(({ path }) => path) }))
  for (const client of [jetstream, firehose]) {
    client.start()
    onTestFinished(() => client.close())
  }
  await expect
    .poll(() => seen)
    .toEqual({ did: repo.did, record: { $type: A, number: 0 }, paths: [`${A}/1`, `${B}/1`] })
})

test('version 1 compresses by header or parameter, takes long filters, and says what to do past the limit', async () => {
  const { pds, url, repo, call } = await setUp()
  const dids = (count) =>
    Array.from(
      { length: count },
      (_, n) => `&wantedDids=did%3Aplc%3A${String(n).padStart(24, 'a')}`,
    ).join('')
  const [plain, byHeader, byParameter, live] = [
    await connect(url, `subscribe?cursor=0&wantedDids=${repo.did}${dids(9_999)}`),
    await connect(url, 'subscribe?cursor=0', { headers: { 'socket-encoding': 'zstd' } }),
    await connect(url, 'subscribe?cursor=0&compress=true'),
    await connect(url, 'subscribe?cursor='),
  ]
  // Only the last write to a path is vouched for by the commit.
  pds.send(await repo.commit(`${A}/2`, `${A}/2`))
  await expect
    .poll(() => [plain, byHeader, byParameter, live].map(({ messages }) => messages.length))
    .toEqual([5, 5, 5, 1])
  expect(plain.messages.map((message) => jetstreamEvent.parse(message))).toEqual(plain.messages)
  for (const stream of [byHeader, byParameter])
    expect(stream).toMatchObject({ binary: 5, messages: plain.messages })
  expect(live).toMatchObject({ binary: 0, messages: [{ commit: { operation: 'update' } }] })

  for (const [count, status] of [
    [10_001, 400],
    [23_000, 431],
  ]) {
    const answer = await call(`subscribe?${dids(count)}`)
    expect([answer.status, (await answer.json()).message]).toEqual([
      status,
      expect.stringContaining('options_update'),
    ])
  }
})

test('version 2 has filters, inclusive cursors and compression, and a mirror gives the same', async () => {
  const { url, env, repo, call, stop } = await setUp()
  const mirror = await start({ RELAY_MIRROR_OF: url, DATABASE_URL: env.DATABASE_URL })
  const events = (search, options, at = url) =>
    connect(at, `${V2}subscribeEvents?${search}`, options)
  const all = await events('cursor=0', { protocol: ['other', 'xrpc.v1.json'] })
  expect(all.socket.protocol).toBe('xrpc.v1.json')
  await expect.poll(typesOf(all)).toEqual([A, B, 'sync', 'identity', 'account'])
  const [first, second, sync, identity] = all.messages.map(({ payload }) => payload)
  expect(first).toEqual({
    $type: 'network.bsky.jetstream.subscribeEvents#commit',
    seq: second.seq - 1,
    did: repo.did,
    time: expect.stringMatching(/:\d\d\.\d{6}Z$/),
    rev: sync.sync.rev,
    operation: 'create',
    collection: A,
    rkey: '1',
    record: { $type: A, number: 0 },
    cid: expect.stringMatching(/^bafyrei/),
  })
  expect(sync.sync.blocks).toEqual({ $bytes: expect.any(String) })
  expect(identity.identity).toMatchObject({ seq: 3, handle: 'ann.example.com' })

  const micros = Date.parse(second.time) * 1000 + Number(second.time.slice(-4, -1))
  for (const [search, types] of [
    [`cursor=${second.seq}`, [B, 'sync', 'identity', 'account']],
    [`cursor=${micros}&kinds=commit&kinds=account`, [B, 'account']],
    [`cursor=0&collections=com.example.*&dids=${repo.did}`, [A, 'sync', 'identity', 'account']],
    [`cursor=0&kinds=sync&kinds=account&maxMessageSizeBytes=400`, ['account']],
  ])
    await expect.poll(typesOf(await events(search))).toEqual(types)

  const dictionary = Buffer.from(await (await mirror.call(`${V2}getZstdDictionary`)).arrayBuffer())
  const copy = await events(
    `cursor=0&zstdDictionary=${dictionary.readUInt32LE(4)}`,
    { dictionary },
    mirror.url,
  )
  await expect.poll(() => copy).toMatchObject({ binary: 5, messages: all.messages })
  copy.socket.send('{}')
  expect((await once(copy.socket, 'close'))[0]).toBe(1008)

  for (const [path, refusal, headers] of [
    ...[
      'wantedDids=did:plc:a',
      'requireHello=true',
      'compress=true',
      'kinds=post',
      'dids=ann',
      'cursor=-1',
      'collections=a.b.c&kinds=sync',
      'maxMessageSizeBytes=x',
      'zstdDictionary=0',
    ].map((search) => [`subscribeEvents?${search}`, '400 InvalidRequest']),
    ['subscribeEvents', '400 InvalidRequest', { 'socket-encoding': 'zstd' }],
    ['subscribeEvents?zstdDictionary=7', '400 UnknownZstdDictionary'],
    ['subscribeEvents', '426 UpgradeRequired'],
    ['getZstdDictionary?id=7', '404 DictionaryNotFound'],
    ['listSegments', '501 MethodNotImplemented'],
  ]) {
    const answer = await call(V2 + path, undefined, headers)
    expect(`${answer.status} ${(await answer.json()).error}`, path).toBe(refusal)
  }
  expect((await call(`${V2}planSnapshot`, {})).status).toBe(501)
  const closed = once(all.socket, 'close')
  await stop()
  expect((await closed)[0]).toBe(1001)
})

test('version 2 refuses a seq that has expired, and moves an expired time up with a notice', async () => {
  const { pds, url, repo, call, restart } = await setUp({ RELAY_REPLAY_WINDOW: '100ms' })
  await expect.poll(async () => (await call('stats')).json()).toMatchObject({ oldestSeq: 4 })
  await restart({ RELAY_REPLAY_WINDOW: '1h' })
  pds.send(repo.account())
  await expect(connect(url, `${V2}subscribeEvents?cursor=5`)).rejects.toThrow('400')
  expect(await (await call(`${V2}subscribeEvents?cursor=0`)).json()).toEqual({
    error: 'CursorTooOld',
    message: expect.stringMatching(/cursor too old.*\d{10}/),
  })
  const clamped = await connect(url, `${V2}subscribeEvents?cursor=${1e15}`)
  await expect.poll(typesOf(clamped)).toEqual(['OutdatedCursor', 'account'])
  const future = await connect(url, `${V2}subscribeEvents?cursor=${1e15 - 1}`)
  pds.send(repo.identity())
  await expect.poll(typesOf(future)).toEqual(['identity'])
})
