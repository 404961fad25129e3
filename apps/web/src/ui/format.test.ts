import { expect, test } from 'vitest'
import { formatBytes, formatDuration, roundScale } from './format.js'

test('sizes and durations take the largest unit that fits', () => {
  expect([0, 999, 1536, 2 ** 20 - 1, 10 * 2 ** 30].map(formatBytes)).toEqual([
    '0 B',
    '999 B',
    '1.5 KB',
    '1 MB',
    '10 GB',
  ])
  expect([0, 999, 59_999, 7_200_000].map(formatDuration)).toEqual(['0 ms', '999 ms', '59 s', '2 h'])
})

test("a chart's scale is round, and covers its values", () => {
  expect([0, 1, 3, 10, 41, 1200].map(roundScale)).toEqual([2, 2, 4, 20, 60, 2000])
})
