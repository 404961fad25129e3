import { getEventListeners } from 'node:events'
import { expect, test } from 'vitest'
import { DAY_MS, pause } from './time.js'

test('a pause ends by itself or with its signal, and leaves no listener', async () => {
  const stop = new AbortController()
  await pause(1, stop.signal)
  expect(getEventListeners(stop.signal, 'abort')).toEqual([])
  const long = pause(DAY_MS, stop.signal)
  stop.abort()
  await expect(Promise.all([long, pause(DAY_MS, stop.signal)])).resolves.toHaveLength(2)
})
