import { checkoutCompleted } from '@aloft/queue'
import { expect, onTestFinished, test } from 'vitest'
import { startProvisioner } from '../provisioner.fixture.js'

test('a checkout-completed message that the queue still holds gives its customer a PDS', async () => {
  const aloft = await startProvisioner()
  onTestFinished(aloft.stop)
  await aloft.queues.send(checkoutCompleted, aloft.orderOf('ann'))
  expect(await aloft.until('ann', 'running')).toMatchObject({
    hostname: 'ann.aloft.test',
    diskGb: 10,
    maxAccounts: 7,
  })
})
