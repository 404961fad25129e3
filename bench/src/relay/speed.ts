import { median, repeated } from '../median.ts'
import { Hosts } from './hosts.ts'
import { atprotoSync, floor } from './peers.ts'
import { Rig } from './rig.ts'
import type { Traffic } from './traffic.ts'

const COMMITS = 100_000
const ACCOUNTS = 50
const RUNS = 3

type Run = Record<'floor' | 'relay' | 'sync', number>

/** The whole CPU of a relay that has just started, beside a bare signature check and @atproto/sync. */
export async function speed(traffic: Traffic): Promise<void> {
  const frames = traffic.frames(COMMITS, ACCOUNTS)
  const runs = await repeated(RUNS, async (): Promise<Run> => {
    await using hosts = await Hosts.start(1)
    await using rig = await Rig.start(hosts)
    const before = floor(frames)
    const relay = await rig.flood(frames)
    return { relay, floor: (before + floor(frames)) / 2, sync: await atprotoSync(frames) }
  })

  const typical = (of: (run: Run) => number): string => median(runs.map(of)).toFixed(1)
  console.log(`  ${COMMITS} commits; median of ${RUNS}`)
  for (const name of ['floor', 'relay', 'sync'] as const) {
    const [micros, floors] = [typical((run) => run[name]), typical((run) => run[name] / run.floor)]
    console.log(`  ${name.padEnd(8)}${micros.padStart(8)} µs${floors.padStart(8)} floors`)
  }
  console.log(
    `  @atproto/sync takes ${typical((run) => run.sync / run.relay)} times the relay's CPU`,
  )
}
