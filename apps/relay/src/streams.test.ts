import { once } from 'node:events'

import { lacksData, listen, query, readData } from '@aloft/testnet'
import { expect, test } from 'vitest'
import { jetstream, start } from './relay.fixture.js'

test('the JSON stream gives one message for each op, with filters, a cursor and option updates', async () => {
  const { pds, url, account, crawl, admin } = await start()
  const repo = await account()
  const commit = await repo.commit('com.example.a/1', 'org.example.b/1', 'com.example.c/1')
  pds.send(commit, repo.account())
  await crawl()
  const all = await jetstream(url, 'cursor=0')
  await expect
    .poll(all.seen)
    .toEqual(['com.example.a', 'org.example.b', 'com.example.c', 'account'])
  expect(all.messages[0].commit).toEqual({
    rev: commit.body.rev,
    operation: 'create',
    collection: 'com.example.a',
    rkey: '1',
    record: { $type: 'com.example.a', number: 0 },
    cid: commit.body.ops[0].cid.$link,
  })

  const resumed = await jetstream(
    url,
    `cursor=${all.messages[1].time_us}&wantedCollections=com.example.*`,
  )
  await expect.poll(resumed.seen).toEqual(['com.example.c', 'account'])
  const greeted = await jetstream(url, 'cursor=0&requireHello=true')
  greeted.socket.send(
    JSON.stringify({
      type: 'options_update',
      payload: { wantedCollections: ['org.example.b'], wantedDids: [repo.did] },
    }),
  )
  await expect.poll(greeted.seen).toEqual(['org.example.b', 'account'])
  greeted.socket.send(
    JSON.stringify({ type: 'options_update', payload: { wantedDids: ['nonsense'] } }),
  )
  expect((await once(greeted.socket, 'close'))[0]).toBe(1008)
  await expect
    .poll(async () => (await admin('consumers/list')).json())
    .toMatchObject([{ events_consumed: 4 }, { events_consumed: 2 }])
})

test('the relay goes on after losing every Postgres connection', async () => {
  const { pds, url, env, account, crawl } = await start()
  await crawl()
  const heard = await listen(url, 0)
  await query(
    env.DATABASE_URL,
    'select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()',
  )
  pds.send((await account()).account())
  await expect.poll(() => heard).toMatchObject([{ seq: 1 }])
})

test('a commit from an account that returned unannounced is forwarded, after an #account', async () => {
  const { pds, url, account, crawl } = await start()
  const repo = await account()
  pds.answer(`/xrpc/com.atproto.sync.getRepoStatus?did=${repo.did}`, () => ({
    active: true,
  }))
  pds.send(repo.account('deactivated'), await repo.commit('com.example.a/1'))
  await crawl()
  const heard = await listen(url, 0)
  await expect
    .poll(() => heard)
    .toMatchObject([{ active: false }, { active: true }, { repo: repo.did }])
})

const SCENARIOS = [
  'account_lifecycle',
  'deactivation',
  'legacy',
  'post_lifecycle',
  'post_lifecycle_legacy',
  'rev_ordering',
  'seq_ordering',
]

test.skipIf(lacksData('relay-scenarios')).each(SCENARIOS)("indigo's scenario %s", async (name) => {
  const { lenient, accounts, messages } = JSON.parse(readData(`relay-scenarios/${name}.json`))
  const { pds, url, account, crawl, host } = await start({
    RELAY_LENIENT_SYNC_VALIDATION: String(lenient),
    RELAY_FIRST_READ_MAX_AGE: 'off',
  })
  for (const {
    identity: { did, keys },
  } of accounts)
    pds.register({ did, key: { did: () => `did:key:${keys.atproto.publicKeyMultibase}` } })
  await crawl()
  await expect.poll(() => pds.dials).toEqual([0])
  for (const {
    frame: { header, body },
  } of messages)
    pds.send({ type: header.t, body: body.repo ? { ...body, blobs: [] } : body })
  const end = (await account()).account('the-end')
  pds.send({ ...end, body: { ...end.body, seq: 2 ** 50 } })
  await expect.poll(host).toMatchObject({ cursor: 2 ** 50 })

  const heard = await listen(url, 0)
  const wanted = [
    ...messages.filter(({ drop }) => !drop).map(({ frame }) => frame.body.time),
    end.body.time,
  ]
  await expect
    .poll(() => heard.map(({ time }) => time).sort(), { timeout: 10_000 })
    .toEqual(wanted.sort())
})
