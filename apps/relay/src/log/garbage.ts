// V8 collects its young generation cheaply, but times that by objects alone, and answers a pile of
// dead buffers with a full collection. At a few kilobytes an event, those would take a quarter of
// the relay's CPU. This file has young collections come by bytes, and keeps the heap small.
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

const MIB = 2 ** 20
/** By default, the young generation grows to 128 MiB, and the heap by up to 300% between full collections. */
const TIGHT = { youngBytes: 8 * MIB, growthPercent: 10 }
/** While events flow. A process that is large, as with thousands of hosts, cannot spare this. */
const ROOMY = { youngBytes: 32 * MIB, growthPercent: 150 }
const LARGE_PROCESS_BYTES = 350 * MIB
const QUIET_MS = 1_000

// Little survives, so waking other threads would cost more than it saves.
setFlagsFromString('--no-parallel-scavenge')
// Buffers that another thread has yet to free would bring a full collection on.
setFlagsFromString('--no-concurrent-array-buffer-sweeping')
// After one burst of waiting events, V8 would make all later ones old, and their buffers with them.
setFlagsFromString('--no-allocation-site-pretenuring')
setFlagsFromString('--expose-gc')
const collect: (options: { type: 'minor' }) => void = runInNewContext('gc')
const tightenWhenQuiet = setTimeout(tighten, QUIET_MS).unref()
let bytesUntilSweep = 0

growYoungTo(TIGHT.youngBytes)
tighten()

/** Counts buffers that will soon be garbage. */
export function countYoungBuffers(bytes: number): void {
  bytesUntilSweep -= bytes
  if (bytesUntilSweep > 0) return
  collect({ type: 'minor' })
  const limits = process.memoryUsage.rss() < LARGE_PROCESS_BYTES ? ROOMY : TIGHT
  letHeapGrow(limits.growthPercent)
  letYoungGrow(youngBytes() < limits.youngBytes)
  tightenWhenQuiet.refresh()
  // Just ahead of V8's own collection. What lives through two of them counts as old.
  bytesUntilSweep = Math.max(youngBytes(), TIGHT.youngBytes) / 4
}

function tighten(): void {
  letHeapGrow(TIGHT.growthPercent)
  letYoungGrow(false)
}

/** Its size cannot be set once Node is running, but it doubles whenever enough has survived. */
function growYoungTo(bytes: number): void {
  letYoungGrow(true)
  const survivors: number[][] = []
  while (youngBytes() < bytes && survivors.length < 1_000) survivors.push(Array(4_096).fill(0))
}

function letHeapGrow(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`)
}

function letYoungGrow(mayGrow: boolean): void {
  setFlagsFromString(`--semi-space-growth-factor=${mayGrow ? 2 : 1}`)
}

function youngBytes(): number {
  const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space')
  return young?.space_size ?? 0
}
