import { startService } from '@aloft/service'
import { FakePds, serviceEnv, TestRepo } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { indexer } from './service.js'

async function start(env) {
  const running = await startService(indexer, env)
  onTestFinished(running.stop)
  const list = async (query) =>
    (await fetch(`${running.url}/xrpc/com.atproto.sync.listReposByCollection?${query}`)).json()
  return {
    ...running,
    list,
    dids: async (name) =>
      (await list(`collection=com.example.${name}`)).repos.map(({ did }) => did),
  }
}

test('adds a repo with its first record, removes it with its last, hides it while inactive, and resumes', async () => {
  await using relay = await FakePds.start()
  const env = { ...(await serviceEnv()), INDEXER_RELAY_URL: relay.url }
  const first = await start(env)
  const repo = await TestRepo.create()
  const both = (service) => () => Promise.all([service.dids('a'), service.dids('b')])

  relay.send(await repo.commit('com.example.a/1', 'com.example.a/2', 'com.example.b/1'))
  await expect.poll(both(first)).toEqual([[repo.did], [repo.did]])
  relay.send(await repo.commit('-com.example.a/1', '-com.example.b/1'))
  await expect.poll(both(first)).toEqual([[repo.did], []])
  relay.send(repo.account('deactivated'))
  await expect.poll(both(first)).toEqual([[], []])

  await first.stop()
  relay.send(repo.account())
  await expect.poll(both(await start(env))).toEqual([[repo.did], []])
  expect(relay.dials).toEqual([0, 3])
})

test('pages without an empty last page, and refuses bad parameters', async () => {
  await using relay = await FakePds.start()
  const { list, dids } = await start({ ...(await serviceEnv()), INDEXER_RELAY_URL: relay.url })
  for (let n = 0; n < 4; n++) relay.send(await (await TestRepo.create()).commit('com.example.a/1'))
  await expect.poll(() => dids('a')).toHaveLength(4)

  const one = await list('collection=com.example.a&limit=2')
  const two = await list(`collection=com.example.a&limit=2&cursor=${one.cursor}`)
  expect([...one.repos, ...two.repos].map(({ did }) => did)).toEqual(await dids('a'))
  expect(two.cursor).toBeUndefined()
  for (const query of [
    '',
    'collection=a',
    ...['limit=0', 'limit=2001', 'cursor=%00'].map((bad) => `collection=com.example.a&${bad}`),
  ]) {
    expect(await list(query), query).toMatchObject({ error: 'InvalidRequest' })
  }
})
