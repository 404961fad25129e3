import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

/** Well under the room that the old generation is given below, which dead buffers count against. */
const BYTES_BETWEEN_SWEEPS = 8 << 20

// Collected this often, the young generation has no use for the 128 MiB that it would grow to.
setFlagsFromString('--semi-space-growth-factor=1')
// On a large machine, the old one would grow to four times what it holds before it is collected.
setFlagsFromString('--heap-growing-percent=30')
setFlagsFromString('--expose-gc')
const collect: (options: { type: 'minor' }) => void = runInNewContext('gc')
let unswept = 0

/**
 * Counts buffers that will soon be garbage. V8 times its cheap, young collections by objects alone,
 * and answers a pile of dead buffers with a full one. At a few kilobytes an event, those took a
 * quarter of the relay's CPU; collecting by bytes avoids them, and keeps the process small.
 */
export function countYoungBuffers(bytes: number): void {
  unswept += bytes
  if (unswept < BYTES_BETWEEN_SWEEPS) return
  unswept = 0
  collect({ type: 'minor' })
}
