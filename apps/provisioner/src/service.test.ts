import { readdirSync } from 'node:fs'
import { checkoutCompleted, hostReady, Queues } from '@aloft/queue'
import { createLogger, IDENTITY_HEADER, signIdentity, startService } from '@aloft/service'
import { freePortRange, IDENTITY_SECRET, query, serviceEnv, tempPath } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { provisioner } from './service.js'
import { Vault } from './services/vault.js'

test('simultaneous events give one PDS, which only its owner reaches and whose secrets are sealed', async () => {
  const port = await freePortRange()
  const env = {
    ...(await serviceEnv()),
    SECRETS_KEY: 'k'.repeat(32),
    PLC_URL: 'http://127.0.0.1:1',
    PDS_DATA_DIR: tempPath(),
    PDS_FIRST_PORT: String(port),
    PDS_PORT_COUNT: '1',
  }
  const service = await startService(provisioner, env)
  const queues = new Queues(env, createLogger('test', 'silent'))
  onTestFinished(() => Promise.all([service.stop(), queues.close()]))
  const announced = []
  queues.consume(hostReady, async (host) => announced.push(host))
  const call = async (id, path, method = 'GET') => {
    const headers = id
      ? {
          [IDENTITY_HEADER]: await signIdentity(IDENTITY_SECRET, 'provisioner', {
            id,
            email: 'a@b.c',
          }),
        }
      : {}
    return (await fetch(`${service.url}/api/pds/${path}`, { method, headers })).json()
  }
  const order = (userId) => ({
    userId,
    email: 'a@b.c',
    username: userId,
    hostname: `${userId}.aloft.test`,
    planId: 'personal',
    diskGb: 10,
    maxAccounts: 7,
  })

  await Promise.all(Array.from({ length: 10 }, () => queues.send(checkoutCompleted, order('ann'))))
  await expect.poll(() => announced).toEqual([{ url: `http://localhost:${port}`, accountLimit: 7 }])
  const rows = await query(env.DATABASE_URL, 'select * from provisioner.pds_services')
  expect(rows).toHaveLength(1)
  const [{ id, sealed_secrets }] = rows
  expect(readdirSync(env.PDS_DATA_DIR).sort()).toEqual([id, `${id}.log`])

  const visible = JSON.stringify([rows, await call('ann', 'service')])
  for (const secret of Object.values(new Vault(env.SECRETS_KEY).open(id, sealed_secrets)))
    expect(visible).not.toContain(secret)
  expect(() => new Vault(env.SECRETS_KEY).open('another', sealed_secrets)).toThrow('does not open')
  expect(await call('ann', 'atproto/invite', 'POST')).toEqual({ code: expect.any(String) })
  expect(await call('bob', 'atproto/invite', 'POST')).toMatchObject({ error: 'NoService' })
  expect(await call(undefined, 'service')).toMatchObject({ error: 'AuthenticationRequired' })

  await queues.send(checkoutCompleted, order('bob'))
  await expect
    .poll(() => call('bob', 'service'))
    .toMatchObject({ status: 'deploy_failed', error: expect.stringContaining('PDS_PORT_COUNT') })
})
