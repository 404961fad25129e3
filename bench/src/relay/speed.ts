import { median, repeated } from '../median.ts'
import { Hosts } from './hosts.ts'
import { atprotoSync, floor } from './peers.ts'
import { Rig } from './rig.ts'
import type { Traffic } from './traffic.ts'

const COMMITS = 100_000
const ACCOUNTS = 50
const RUNS = 3
/** The most that a relay starts by default. They leave its main thread almost nothing to verify. */
const MANY_THREADS = 4
/** The commits between these two show a relay whose code is not yet fully compiled. */
const EARLY = { from: 5_000, to: 20_000 }

/** The floor is sampled after each slice, since a shared machine's speed changes within seconds. */
const SLICE = 5_000
const FLOOR_SAMPLE = 1_000

/** For each commit, in µs. */
type Cost = Record<'cpu' | 'main' | 'wall' | 'floor', number>
type Run = Record<'one' | 'early' | 'threads' | 'many' | 'sync', Cost>

/** A relay that has just started, on one thread and with its default threads, beside a bare signature check and @atproto/sync. */
export async function speed(traffic: Traffic): Promise<void> {
  const frames = traffic.frames(COMMITS, ACCOUNTS)
  await atprotoSync(frames, EARLY.from)
  const runs = await repeated(RUNS, async (): Promise<Run> => {
    const { whole: one, early } = await costsOf(frames, { RELAY_VERIFY_THREADS: '0' })
    const { whole: threads } = await costsOf(frames)
    const { whole: many } = await costsOf(frames, { RELAY_VERIFY_THREADS: String(MANY_THREADS) })
    const cpu = await atprotoSync(frames)
    return { one, early, threads, many, sync: { cpu, main: cpu, wall: cpu, floor: floor(frames) } }
  })

  const typical = (of: (run: Run) => number, digits = 2): string =>
    median(runs.map(of)).toFixed(digits)
  const rows: Record<string, keyof Run> = {
    'one thread': 'one',
    [`commits ${EARLY.from} to ${EARLY.to}`]: 'early',
    'with threads': 'threads',
    '@atproto/sync': 'sync',
  }
  console.log(`  ${COMMITS} commits; median of ${RUNS}`)
  console.log(`  ${'a bare check'.padEnd(24)}${typical(({ one }) => one.floor, 0).padStart(6)} µs`)
  for (const [name, row] of Object.entries(rows))
    console.log(
      `  ${name.padEnd(24)}${typical((run) => run[row].cpu, 0).padStart(6)} µs${typical((run) => floors(run[row], 'cpu')).padStart(8)} floors`,
    )
  const ratio = ({ one, threads }: Run, of: keyof Cost): number =>
    floors(threads, of) / floors(one, of)
  console.log(
    `  threads: ${typical((run) => 1e6 / run.threads.wall, 0)} commits a second, ${typical((run) => 1 / ratio(run, 'wall'))} times the throughput for ${typical((run) => ratio(run, 'cpu'))} times the CPU, of which the main thread has ${typical((run) => run.threads.main / run.threads.cpu)}`,
  )
  console.log(
    `  ${MANY_THREADS} threads: the main one takes ${typical(({ many }) => floors(many, 'main'))} floors, so more cores can give ${typical(({ one, many }) => floors(one, 'main') / floors(many, 'main'), 1)} times one thread's throughput`,
  )
}

function floors(cost: Cost, of: keyof Cost): number {
  return cost[of] / cost.floor
}

/** Of the whole run, and of its early commits. */
async function costsOf(
  frames: Buffer[],
  settings?: Record<string, string>,
): Promise<Record<'whole' | 'early', Cost>> {
  await using hosts = await Hosts.start(1)
  await using rig = await Rig.start(hosts, settings)
  const slices: Record<'wall' | 'floor', number>[] = []
  const cpuAt = new Map([[0, await rig.cpuTimes()]])
  for (let end = SLICE; end <= COMMITS; end += SLICE) {
    const began = performance.now()
    await rig.send(frames.slice(end - SLICE, end))
    const wall = ((performance.now() - began) * 1000) / SLICE
    if ([EARLY.from, EARLY.to, COMMITS].includes(end)) cpuAt.set(end, await rig.cpuTimes())
    slices.push({ wall, floor: floor(frames, FLOOR_SAMPLE) })
  }

  function between(from: number, to: number): Cost {
    const own = slices.slice(from / SLICE, to / SLICE)
    const mean = (of: 'wall' | 'floor'): number =>
      own.reduce((sum, slice) => sum + slice[of], 0) / own.length
    const cpu = (of: 'all' | 'main'): number =>
      (Number(cpuAt.get(to)?.[of]) - Number(cpuAt.get(from)?.[of])) / (to - from)
    return { cpu: cpu('all'), main: cpu('main'), wall: mean('wall'), floor: mean('floor') }
  }
  return { whole: between(0, COMMITS), early: between(EARLY.from, EARLY.to) }
}
