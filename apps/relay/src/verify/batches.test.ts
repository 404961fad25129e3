import { decodeFrame, parseSigningKey } from '@aloft/firehose'
import { createLogger } from '@aloft/service'
import { frameOf, listen, TestRepo } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { start } from '../relay.fixture.js'
import { Batches } from './batches.js'
import { verify } from './verify.js'

const keyOf = ({ key }) => parseSigningKey('Multikey', key.did().slice('did:key:'.length))

test('threads give the verdicts of the main one, in order, and lose no event when they end', async () => {
  const [repo, other] = [await TestRepo.create(), await TestRepo.create('p256')]
  const hiding = await repo.commit('com.example.a/1', 'com.example.a/2')
  const cases = [
    [hiding, repo],
    [{ ...hiding, body: { ...hiding.body, ops: hiding.body.ops.slice(1) } }, repo],
    [await repo.commit('com.example.a/1', 'com.example.a/1'), repo],
    [await other.commit('com.example.a/1'), other],
    [await other.commit('com.example.a/2'), repo],
    [repo.account(), repo],
  ].map(([event, signer]) => [decodeFrame(frameOf(event, 1)), keyOf(signer)])
  const jobs = Array(32).fill(cases).flat()
  const expected = jobs.map(([event, key]) =>
    event.ops ? verify(event, key, false, 'usual') : undefined,
  )
  const batches = new Batches(2, 'usual', createLogger('test', 'silent'))
  onTestFinished(() => batches.stop())
  function flood() {
    const found = []
    for (const [event, key] of jobs)
      batches.add(event, key, (ahead) => found.push(ahead?.verification))
    return found
  }
  const floods = []
  await expect.poll(() => floods.push(flood()) && batches.counts.worker).toBeGreaterThan(0)
  await expect.poll(() => floods).toEqual(floods.map(() => expected))
  const found = flood()
  await batches.stop()
  await expect.poll(() => found.length).toBe(jobs.length)
})

test('a commit verified ahead under a key that has since been replaced is dropped', async () => {
  const { pds, url, account, crawl, host, metric } = await start({
    RELAY_VERIFY_THREADS: '1',
    RELAY_RATE_LIMITS: 'off',
  })
  const [repo, busy] = [await account(), await account()]
  pds.send(repo.account(), busy.account())
  await crawl()
  await expect.poll(host).toMatchObject({ cursor: 2 })
  const [stolen, honest] = [
    await repo.commit('com.example.a/1'),
    await busy.commit('com.example.a/1'),
  ]
  repo.key = busy.key
  const rotated = await repo.commit('com.example.a/2')
  const seen = await listen(url, 0)
  pds.sendAtOnce(...Array(100).fill(busy.account()), honest, repo.identity(), stolen, rotated)
  await expect.poll(host).toMatchObject({ cursor: 106, waiting: 0, drops: { 'bad-signature': 1 } })
  await expect
    .poll(() => seen.flatMap(({ rev }) => rev ?? []))
    .toEqual([honest.body.rev, rotated.body.rev])
  expect(await metric('batched_commits_total')).toBeGreaterThan(0)
})
