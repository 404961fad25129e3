import { expect, test } from 'vitest'
import { pauseAskedFor } from './pause.js'

const NOW = Date.UTC(2026, 0, 1)

test.each([
  [429, { 'retry-after': '7' }, 7_000],
  [429, { 'retry-after': new Date(NOW + 9_000).toUTCString() }, 9_000],
  [429, { 'ratelimit-reset': String(NOW / 1000 + 30) }, 30_000],
  [429, { 'ratelimit-reset': '30' }, 30_000],
  [429, { 'retry-after': '0' }, 1_000],
  [429, { 'retry-after': '999999999' }, 3_600_000],
  [429, { 'retry-after': 'soon' }, 2_000],
  [429, {}, 2_000],
  [503, { 'retry-after': '7' }, 7_000],
  [503, {}, undefined],
  [400, { 'retry-after': '7' }, undefined],
])('%i with %o asks for a pause of %s ms', (status, headers, ms) => {
  expect(pauseAskedFor(status, headers, NOW)).toBe(ms)
})
