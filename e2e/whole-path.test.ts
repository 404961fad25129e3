import { execSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { freePortRange, lacksTool, tempPath } from '@aloft/testnet'
import { AtpAgent } from '@atproto/api'
import { IdResolver } from '@atproto/identity'
import { Firehose } from '@atproto/sync'
import { expect, test } from 'vitest'
import { alive, aloft, customer, descendants, up } from './aloft.fixture.js'

async function verifiedThrough(urls, uri) {
  const events = []
  const errors = []
  const firehose = new Firehose({
    service: urls.relay.replace('http', 'ws'),
    idResolver: new IdResolver({ plcUrl: urls.plc, fetch }),
    unauthenticatedHandles: true,
    getCursor: () => 0,
    handleEvent: (event) => void events.push(event),
    onError: (error) => errors.push(error),
  })
  void firehose.start()
  await expect.poll(() => events.map((event) => event.uri?.toString())).toContain(uri)
  await firehose.destroy()
  expect(errors).toEqual([])
  return events.map(({ event }) => event)
}

async function indexed(urls, collection) {
  const response = await fetch(
    `${urls.indexer}/xrpc/com.atproto.sync.listReposByCollection?collection=${collection}`,
  )
  return (await response.json()).repos
}

for (const queue of ['redis', 'postgres']) {
  test(
    `from payment to the index and through a restart, on ${queue}`,
    { timeout: 300_000 },
    (context) => wholePath(queue, context),
  )
}

async function wholePath(queue, { skip }) {
  skip(queue === 'redis' && lacksTool('redis'))
  const env = queue === 'postgres' ? { PATH: pathWithoutRedis() } : {}
  const data = ['--data', tempPath()]
  const first = await up([...data, '--port', String(await freePortRange())], env)
  const { urls } = first
  expect(first).toMatchObject({ ready: true, queue })

  const call = customer(urls.web)
  const password = 'a long enough password'
  expect(
    await call('/api/auth/sign-up/email', { email: 'Ada.L@example.com', password }),
  ).toMatchObject({ code: 200 })
  expect(await call('/api/pds/service')).toMatchObject({ code: 404, error: 'NoService' })
  const { url } = await call('/api/checkout', { plan: 'community' })
  await fetch(url, { method: 'POST', body: new URLSearchParams({ outcome: 'paid' }) })
  await expect
    .poll(() => call('/api/pds/service'))
    .toMatchObject({ status: 'running', hostname: 'ada-l.aloft.test', diskGb: 50 })
  const service = await call('/api/pds/service')

  const handle = `alice${service.handleDomain}`
  const { code: inviteCode } = await call('/api/pds/atproto/invite', {})
  const { did, emailUsed } = await call('/api/pds/atproto/create-account', {
    handle,
    password,
    inviteCode,
  })
  expect(emailUsed).toBe('ada.l+alice@example.com')
  const agent = new AtpAgent({ service: service.url })
  await agent.login({ identifier: handle, password })
  const write = async (collection) =>
    (
      await agent.com.atproto.repo.createRecord({
        repo: did,
        collection,
        record: { text: 'hello' },
      })
    ).data.uri

  expect(await verifiedThrough(urls, await write('com.example.before'))).toEqual([
    'identity',
    'account',
    'sync',
    'create',
  ])
  await expect.poll(() => indexed(urls, 'com.example.before')).toEqual([{ did }])

  const started = descendants(first.pids.up)
  expect(await first.stop()).toMatchObject({ code: 0 })
  expect(alive(started)).toEqual([])
  const second = await up(data, env)

  expect(await call('/api/pds/service')).toMatchObject({
    id: service.id,
    url: service.url,
    status: 'running',
  })
  expect(await indexed(urls, 'com.example.before')).toEqual([{ did }])
  expect(
    await call('/api/pds/atproto/create-session', { identifier: handle, password }),
  ).toMatchObject({ did })
  expect(await verifiedThrough(urls, await write('com.example.after'))).toEqual([
    'identity',
    'account',
    'sync',
    'create',
    'create',
  ])
  await expect.poll(() => indexed(urls, 'com.example.after')).toEqual([{ did }])

  const demo = await aloft(['demo', ...data])
  expect(demo).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/✓ Find the account in the index +\d+ ms/),
  })
  const tail = await aloft(['tail', ...data, '--cursor', '0', '--limit', '4', '--json'])
  expect(JSON.parse(tail.stdout.trim().split('\n').at(-1))).toMatchObject({
    did,
    record: { text: 'hello' },
  })

  const logs = readdirSync(join(data[1], 'logs'))
    .map((file) => readFileSync(join(data[1], 'logs', file), 'utf8'))
    .join()
  const { secrets } = JSON.parse(readFileSync(join(data[1], 'network.json'), 'utf8'))
  for (const secret of [password, agent.session.accessJwt, ...Object.values(secrets)])
    expect(logs).not.toContain(secret)

  const restarted = descendants(second.pids.up)
  await second.stop('SIGKILL')
  await expect.poll(() => alive(restarted)).toEqual([])
}

function pathWithoutRedis() {
  const folder = tempPath()
  mkdirSync(folder)
  for (const tool of ['id', 'chmod'])
    symlinkSync(execSync(`command -v ${tool}`, { encoding: 'utf8' }).trim(), join(folder, tool))
  return folder
}
