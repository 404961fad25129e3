import { freePortRange, tempPath } from '@aloft/testnet'
import { expect, test } from 'vitest'
import { aloft, up } from './aloft.fixture.js'

test('aloft backfill walks a real PDS, and reports on it', async () => {
  const data = ['--data', tempPath()]
  const port = await freePortRange()
  // The indexer follows a relay that is not there, so all that it learns is from the backfill.
  const env = { INDEXER_RELAY_URL: `http://localhost:${port + 50}` }
  const { urls } = await up(['--only', 'indexer,pds', '--port', String(port), ...data], env)
  const backfill = (...args) => aloft(['backfill', ...args, ...data])
  const xrpc = async (method, body, token) => {
    const headers = {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    }
    const response = await fetch(`${urls.pds}/xrpc/com.atproto.${method}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    })
    return response.json()
  }
  const account = {
    handle: 'alice.demo.test',
    email: 'alice@example.com',
    password: 'a long password',
  }
  const { did, accessJwt } = await xrpc('server.createAccount', account)
  for (const collection of ['com.example.a', 'com.example.b'])
    await xrpc(
      'repo.createRecord',
      { repo: did, collection, record: { $type: collection } },
      accessJwt,
    )
  const held = async () =>
    (await (await fetch(`${urls.indexer}/repo?did=${did}`)).json()).collections

  expect((await backfill('status')).stdout).toContain('No backfill has been started')
  expect(await backfill('start')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Name a source'),
  })

  const one = await backfill('start', urls.pds, '--collection', 'com.example.a', '--watch')
  expect(one).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/finished, 1 DID,.*\n█{20} 1 of 1/),
  })
  expect(await held()).toEqual(['com.example.a'])
  await backfill('start', urls.pds, '--watch')
  expect(await held()).toEqual(['com.example.a', 'com.example.b'])
  expect(JSON.parse((await backfill('full')).stdout)).toMatchObject({
    running: false,
    total_imported: 2,
  })

  // The PLC directory is no source at all.
  expect(await backfill('start', urls.plc, '--watch')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/ended with 2 failures[\s\S]*com\.example\.a: .* answered 404/),
  })
  expect((await backfill('stop')).stdout).toBe('No backfill is running.\n')
})
