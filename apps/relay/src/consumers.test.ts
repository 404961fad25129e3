import { once } from 'node:events'
import { subscribeReposUrl } from '@aloft/firehose'
import { listen } from '@aloft/testnet'
import { toBytes } from '@atcute/cbor'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { WebSocket } from 'ws'
import { seqs, start } from './relay.fixture.js'

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at)
const padded = ({ type, body }, bytes) => ({
  type,
  body: { ...body, padding: toBytes(new Uint8Array(bytes)) },
})

test('cursors around the edges of the window, and on an empty log', async () => {
  const { pds, url, account, crawl, restart } = await start({
    RELAY_INITIAL_SEQ_NUMBER: '31000000001',
  })
  const base = 31_000_000_000
  const [fromZero, early] = [await listen(url, 0), await listen(url, base + 1)]
  const repo = await account()
  pds.send(repo.account(), repo.account(), repo.account())
  await crawl()
  const all = range(base + 1, base + 3)
  await expect.poll(() => [seqs(fromZero), seqs(early)]).toEqual([all, ['FutureCursor']])

  const heard = await Promise.all(
    [base - 1, base, base + 1, base + 3, base + 4].map((cursor) => listen(url, cursor)),
  )
  pds.send(repo.account())
  all.push(base + 4)
  await expect
    .poll(() => heard.map(seqs))
    .toEqual([['OutdatedCursor', ...all], all, all.slice(1), [base + 4], ['FutureCursor']])

  await restart({ RELAY_INITIAL_SEQ_NUMBER: String(base + 100) })
  await restart({ RELAY_INITIAL_SEQ_NUMBER: '1' })
  const resumed = await listen(url, base + 3)
  pds.send(repo.account())
  await expect.poll(() => seqs(resumed)).toEqual([base + 4, base + 100])
})

test('from any cursor, under steady writes, a consumer gets the rest of the log and reaches the live end', async () => {
  const { pds, url, account, crawl } = await start({ RELAY_RATE_LIMITS: 'off' })
  const repo = await account()
  await crawl()
  const first = await listen(url, 0)
  const consumers = []
  let sent = 0
  // Sizes on both sides of a WebSocket's three forms of length, and of one read of the log.
  const sizes = [0, 100, 5_000, 65_400, 70_000, 300_000]
  for (const pick of fc.sample(fc.nat(), { seed: 7, numRuns: 16 })) {
    pds.send(...sizes.map((bytes) => padded(repo.account(), bytes)), repo.account())
    sent += sizes.length + 1
    const cursor = pick % (first.length + 1)
    consumers.push([cursor, await listen(url, cursor)])
    await expect.poll(() => first.length, { interval: 1 }).toBeGreaterThan(sent - 14)
  }
  await expect
    .poll(() => consumers.map(([, heard]) => seqs(heard)))
    .toEqual(consumers.map(([cursor]) => range(cursor + 1, sent)))
})

test('a consumer that stops reading delays nobody, and is dropped and unlisted', async () => {
  const { pds, url, account, crawl, admin } = await start({ RELAY_CONSUMER_TIMEOUT: '3s' })
  const repo = await account()
  const stuck = new WebSocket(subscribeReposUrl(url, 0), { headers: { 'user-agent': 'stuck' } })
  await once(stuck, 'open')
  stuck.on('error', () => stuck.terminate()).pause()
  const listed = async () =>
    (await (await admin('consumers/list')).json()).filter(
      ({ user_agent }) => user_agent === 'stuck',
    )
  expect(await listed()).toHaveLength(1)
  const keen = await listen(url, 0)
  pds.send(...Array.from({ length: 40 }, () => padded(repo.account(), 1_000_000)))
  await crawl()
  await expect.poll(() => keen.length).toBe(40)
  await expect.poll(listed).toEqual([])
  stuck.resume()
  expect((await once(stuck, 'close'))[0]).toBe(1006)
})

test('consumers and banned domains can be listed a page at a time', async () => {
  const { url, admin } = await start()
  for (const domain of ['c.example', 'a.example', 'b.example']) {
    await listen(url)
    await admin('subs/banDomain', { domain })
  }
  const read = async (path) => (await admin(path)).json()

  expect(await read('subs/listDomainBans?limit=2')).toEqual({
    banned_domains: ['a.example', 'b.example'],
    cursor: '2',
  })
  expect(await read('subs/listDomainBans?limit=2&cursor=2')).toEqual({
    banned_domains: ['c.example'],
  })
  expect(await read('consumers?limit=2')).toMatchObject({
    consumers: [{ id: 1 }, { id: 2 }],
    cursor: '2',
  })
  expect((await read('consumers?limit=2&cursor=2')).consumers).toMatchObject([{ id: 3 }])
})

test('the stream answers 405 to other methods, and 429 when it is full', async () => {
  const { url, call } = await start({ RELAY_MAX_CONSUMERS: '1' })
  expect((await call('xrpc/com.atproto.sync.subscribeRepos', {})).status).toBe(405)
  await listen(url)
  await expect(listen(url)).rejects.toThrow('429')
})
