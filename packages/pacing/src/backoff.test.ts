import { expect, test } from 'vitest'
import { backoffMs, retryTime } from './backoff.js'

const backoff = { firstMs: 100, longestMs: 500 }

test('the wait doubles with each failure, up to the longest', () => {
  expect([0, 1, 2, 3, 4, 5000].map((failures) => backoffMs(backoff, failures))).toEqual([
    100, 100, 200, 400, 500, 500,
  ])
  expect(retryTime(backoff, 2, new Date(1000))).toEqual(new Date(1200))
})

test('the wait can grow by another factor', () => {
  expect(backoffMs({ ...backoff, factor: 1.5 }, 3)).toBe(225)
})
