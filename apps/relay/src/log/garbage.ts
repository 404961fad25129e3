// V8 collects its young generation cheaply, but times that by objects alone, and answers a pile of
// dead buffers with a full collection. At a few kilobytes an event, those would take a quarter of
// the relay's CPU. This file has young collections come by bytes, and keeps the heap small.
import { getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

/** Soon enough to come before V8's own collection. What lives through both would count as old. */
const BYTES_BETWEEN_SWEEPS = 6 << 20
/** How far the heap may grow before a full collection. Dead buffers count against this room. */
const ROOM = { bytes: 32 << 20, leastPercent: 30, mostPercent: 150 }
const ROOM_REVIEW_MS = 1_000

// Collected this often, the young generation has no use for the 128 MiB that it would grow to.
setFlagsFromString('--semi-space-growth-factor=1')
// Little survives, so waking other threads would cost more than it saves.
setFlagsFromString('--no-parallel-scavenge')
// Buffers that another thread has yet to free would bring a full collection on.
setFlagsFromString('--no-concurrent-array-buffer-sweeping')
// After one burst of waiting events, V8 would make all later ones old, and their buffers with them.
setFlagsFromString('--no-allocation-site-pretenuring')
setFlagsFromString('--expose-gc')
const collect: (options: { type: 'minor' }) => void = runInNewContext('gc')
let unswept = 0

limitGrowth()
setInterval(limitGrowth, ROOM_REVIEW_MS).unref()

/** Counts buffers that will soon be garbage. */
export function countYoungBuffers(bytes: number): void {
  unswept += bytes
  if (unswept < BYTES_BETWEEN_SWEEPS) return
  unswept = 0
  collect({ type: 'minor' })
}

/** On a large machine, V8 would let the heap grow to four times what it holds. */
function limitGrowth(): void {
  const wanted = Math.round((100 * ROOM.bytes) / getHeapStatistics().used_heap_size)
  const percent = Math.min(Math.max(wanted, ROOM.leastPercent), ROOM.mostPercent)
  setFlagsFromString(`--heap-growing-percent=${percent}`)
}
