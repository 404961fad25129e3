import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { FairQueue } from './fair-queue.js'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

function fill(queue, askers) {
  const started = []
  for (const asker of askers) void queue.run(asker, async () => started.push(asker))
  return started
}

test('one who asks much does not hold up one who asks little', async () => {
  const started = fill(new FairQueue(1), 'aaaaaabbc')
  await vi.advanceTimersByTimeAsync(0)
  expect(started.join('')).toBe('aabcabaaa')
})

test('work starts at the rate, and a pause is not made up for afterwards', async () => {
  const queue = new FairQueue(1000, 100)
  const started = fill(queue, 'a'.repeat(1000))
  await vi.advanceTimersByTimeAsync(1_000)
  const before = started.length
  expect(before).toBeGreaterThanOrEqual(100)
  expect(before).toBeLessThan(110)
  queue.pause(60_000)
  queue.pause(1)
  await vi.advanceTimersByTimeAsync(59_999)
  expect(started.length).toBe(before)
  await vi.advanceTimersByTimeAsync(1_001)
  expect(started.length - before).toBeGreaterThanOrEqual(100)
  expect(started.length - before).toBeLessThan(110)
})
