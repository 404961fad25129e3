import { median, repeated } from '../median.ts'
import { Hosts } from './hosts.ts'
import { atprotoSync, floor } from './peers.ts'
import { Rig } from './rig.ts'
import type { Traffic } from './traffic.ts'

const COMMITS = 100_000
const ACCOUNTS = 50
const RUNS = 3
/** The commits between these two show a relay whose code is not yet fully compiled. */
const EARLY = { from: 5_000, to: 20_000 }

/** For each commit, in µs. */
type Cost = Record<'cpu' | 'early' | 'main' | 'wall', number>
type Run = Record<'one' | 'threads', Cost> & Record<'floor' | 'sync', number>

/** A relay that has just started, on one thread and with its default threads, beside a bare signature check and @atproto/sync. */
export async function speed(traffic: Traffic): Promise<void> {
  const frames = traffic.frames(COMMITS, ACCOUNTS)
  await atprotoSync(frames, EARLY.from)
  const runs = await repeated(RUNS, async (): Promise<Run> => {
    const before = floor(frames)
    const one = await costOf(frames, { RELAY_VERIFY_THREADS: '0' })
    const after = floor(frames)
    return {
      one,
      floor: (before + after) / 2,
      threads: await costOf(frames),
      sync: await atprotoSync(frames),
    }
  })

  const typical = (of: (run: Run) => number, digits = 2): string =>
    median(runs.map(of)).toFixed(digits)
  const rows: Record<string, (run: Run) => number> = {
    'a bare check': (run) => run.floor,
    'one thread': (run) => run.one.cpu,
    [`commits ${EARLY.from} to ${EARLY.to}`]: (run) => run.one.early,
    'with threads': (run) => run.threads.cpu,
    '@atproto/sync': (run) => run.sync,
  }
  console.log(`  ${COMMITS} commits; median of ${RUNS}`)
  for (const [name, of] of Object.entries(rows))
    console.log(
      `  ${name.padEnd(24)}${typical(of, 0).padStart(6)} µs${typical((run) => of(run) / run.floor).padStart(8)} floors`,
    )
  console.log(
    `  @atproto/sync takes ${typical((run) => run.sync / run.one.cpu, 1)} times one thread's CPU`,
  )
  console.log(
    `  threads: ${typical((run) => 1e6 / run.threads.wall, 0)} commits a second, ${typical((run) => run.one.wall / run.threads.wall)} times the throughput for ${typical((run) => run.threads.cpu / run.one.cpu)} times the CPU, of which the main thread has ${typical((run) => run.threads.main / run.threads.cpu)}`,
  )
}

async function costOf(frames: Buffer[], settings?: Record<string, string>): Promise<Cost> {
  await using hosts = await Hosts.start(1)
  await using rig = await Rig.start(hosts, settings)
  const [cpu, main, began] = [
    await rig.cpuMicros(),
    await rig.mainThreadMicros(),
    performance.now(),
  ]
  await rig.flood(frames.slice(0, EARLY.from))
  const early = await rig.flood(frames.slice(EARLY.from, EARLY.to))
  await rig.flood(frames.slice(EARLY.to))
  return {
    wall: ((performance.now() - began) * 1000) / frames.length,
    cpu: ((await rig.cpuMicros()) - cpu) / frames.length,
    main: ((await rig.mainThreadMicros()) - main) / frames.length,
    early,
  }
}
