import { expect, test } from 'vitest'
import { capacityOf } from './capacity.js'

const GIB = 2 ** 30
const server = { memory: 3 * GIB, disk: 80 * GIB, descriptorLimit: 65_536, ports: 1000 }

test.each([
  ['3 GiB of memory holds hundreds', {}, 100, { fits: 281, fitsDedicated: 13 }],
  ['or a dozen with a process each', {}, 1, { fits: 13, fitsDedicated: 13 }],
  ['the last of the memory is kept', { memory: 0.25 * GIB }, 100, { fits: 0 }],
  [
    'there is room to share, but not for a process',
    { memory: 0.3 * GIB },
    100,
    { fits: 5, fitsDedicated: 0 },
  ],
  ['the disk is nearly full', { disk: 0.9 * GIB }, 100, { fits: 0, by: { disk: 0 } }],
  ['descriptors run out', { descriptorLimit: 1024 }, 100, { fits: 26, by: { descriptors: 26 } }],
  ['ports run out', { ports: 2 }, 100, { fits: 2, fitsDedicated: 2 }],
])('beside 50 PDSes: %s', (_, free, perProcess, expected) => {
  expect(capacityOf({ ...server, ...free }, 50, perProcess)).toMatchObject(expected)
})
