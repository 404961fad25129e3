import { expect, test } from 'vitest'
import { LoadWindow } from './load.js'

const times = (count, busyMs) => Array(count).fill(busyMs)

test.each([
  ['a short burst', [...times(7, { 1: 10 }), { 1: 1000 }], undefined],
  ['too little is known', times(7, { 1: 1000 }), undefined],
  ['many share the work', times(8, { 1: 200, 2: 200, 3: 200, 4: 200 }), undefined],
  [
    'one is slow to begin, beside others',
    [...times(3, { 1: 900 }), ...times(5, { 2: 200, 3: 200 })],
    undefined,
  ],
  ['a load that has ended', [...times(8, { 1: 1000 }), ...times(8, { 1: 1 })], undefined],
  ['one is heavy, with time to spare', times(8, { 1: 300, 2: 10 }), { key: 1, isHogging: false }],
  ['one takes most', times(8, { 1: 10, 2: 700 }), { key: 2, isHogging: true }],
  ['two take it all', times(8, { 1: 480, 2: 470 }), { key: 1, isHogging: true }],
  [
    'one works in bursts',
    times(3, [{ 1: 950 }, { 1: 950 }, {}]).flat(),
    { key: 1, isHogging: true },
  ],
])('%s', (_, seconds, expected) => {
  const window = new LoadWindow({ loadWindowMs: 8_000 })
  for (const busyMs of seconds) window.add({ ms: 1000, busyMs })
  expect(window.heaviest()).toEqual(expected)
})

test('one that blocks the process for most of the window is hogging it', () => {
  const window = new LoadWindow({ loadWindowMs: 8_000 })
  for (const busyMs of times(3, { 2: 10 })) window.add({ ms: 1000, busyMs })
  window.add({ ms: 5000, busyMs: { 1: 5000 } })
  expect(window.heaviest()).toEqual({ key: 1, isHogging: true })
})
