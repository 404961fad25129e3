import { OutboundGuard } from '@aloft/network'
import { expect, onTestFinished, test } from 'vitest'
import { startStub } from '../stub.fixture.js'
import { PdsClients } from './clients.js'

test("in production only the operator's own PDSes are reached at a private address", async () => {
  const pds = await startStub()
  pds.answers.set('_health', [200, {}])
  const fleet = { access: async () => ({ url: pds.url, adminPassword: 'a', bypassKey: 'b' }) }
  const clients = new PdsClients(fleet, new OutboundGuard('public'))
  onTestFinished(() => Promise.all([clients.close(), pds.stop()]))

  const remote = await clients.open({ driver: 'remote' })
  await expect(remote.isHealthy()).rejects.toThrow('not a public web address')
  await expect(remote.backlogAfter(0)).rejects.toThrow('not a public web address')
  expect(pds.requests).toEqual([])
  expect(await (await clients.open({ driver: 'process' })).isHealthy()).toBe(true)
})
