import { checkoutCompleted } from '@aloft/queue'
import { expect, onTestFinished, test } from 'vitest'
import { startProvisioner } from '../provisioner.fixture.js'

test('a checkout-completed message that the queue still holds gives a PDS, which later ones change', async () => {
  const aloft = await startProvisioner()
  onTestFinished(aloft.stop)
  await aloft.queues.send(checkoutCompleted, aloft.orderOf('ann'))
  expect(await aloft.until('ann', 'running')).toMatchObject({
    hostname: 'ann.aloft.test',
    diskGb: 10,
    maxAccounts: 7,
  })

  // A hold is remembered until an entitlement comes without one.
  await aloft.entitle('ann', { desired: 'suspended', held: true })
  await aloft.settled('ann', { status: 'suspended', held: true })
  await aloft.entitle('ann', { desired: 'suspended', reason: 'cancelled' })
  await aloft.settled('ann', { held: false })
})
