import { expect, onTestFinished, test } from 'vitest'
import { startControlPlane } from '../provisioner.fixture.js'

test('the routes of a move share one allowance, which each customer has to themselves', async () => {
  const aloft = await startControlPlane({})
  onTestFinished(aloft.stop)
  const move = `moves/${crypto.randomUUID()}`
  for (let call = 0; call < 30; call++)
    expect(await aloft.call('ann', `${move}/resume`, {})).toMatchObject({ error: 'NoService' })

  expect(await aloft.call('ann', `${move}/request-code`, {})).toEqual({
    http: 429,
    error: 'RateLimitExceeded',
    message: 'You can do that 30 times a minute. Wait a little and try again.',
  })
  expect(await aloft.call('ann', 'health')).toMatchObject({ error: 'NoService' })
  expect(await aloft.call('bob', `${move}/resume`, {})).toMatchObject({ error: 'NoService' })
})
