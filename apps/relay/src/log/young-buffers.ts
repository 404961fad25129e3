import { getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

const BYTES_BETWEEN_SWEEPS = 8 << 20
/** How far the heap may grow before a full collection. Dead buffers count against this room. */
const ROOM = { leastBytes: 48 << 20, percent: 30 }

// Collected this often, the young generation has no use for the 128 MiB that it would grow to.
setFlagsFromString('--semi-space-growth-factor=1')
// Little survives these collections, so waking other threads costs more than it saves. Buffers
// that another thread has yet to free would also bring a full collection on.
setFlagsFromString('--no-parallel-scavenge')
setFlagsFromString('--no-concurrent-array-buffer-sweeping')
setFlagsFromString('--expose-gc')
const collect: (options: { type: 'minor' }) => void = runInNewContext('gc')
let unswept = 0
limitGrowth(ROOM.percent)

/**
 * Counts buffers that will soon be garbage. V8 times its cheap, young collections by objects alone,
 * and answers a pile of dead buffers with a full one. At a few kilobytes an event, those take a
 * quarter of the relay's CPU; collecting by bytes avoids them, and keeps the process small.
 */
export function countYoungBuffers(bytes: number): void {
  unswept += bytes
  if (unswept < BYTES_BETWEEN_SWEEPS) return
  unswept = 0
  collect({ type: 'minor' })
  const leastPercent = Math.round((100 * ROOM.leastBytes) / getHeapStatistics().used_heap_size)
  limitGrowth(Math.max(ROOM.percent, leastPercent))
}

/** On a large machine, V8 would let the heap grow to four times what it holds. */
function limitGrowth(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`)
}
