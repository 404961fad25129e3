import { once } from 'node:events'
import { subscribeReposUrl } from '@aloft/firehose'
import { WebSocket } from 'ws'
import { median, repeated } from '../median.ts'
import { Hosts } from './hosts.ts'
import { Rig } from './rig.ts'
import { padded, type Traffic } from './traffic.ts'

const HOSTS = 1_500
const CACHED = 10_000
const EVENTS = 20_000
/** Events on their way at once: a second of the live network's peak. */
const WINDOW = 2_000
const STEP = 500
const RUNS = 3
const LOADS = [
  { events: EVENTS, accounts: CACHED },
  { events: 10 * EVENTS, accounts: CACHED },
  { events: 10 * CACHED, accounts: 10 * CACHED },
]
const FULL = { hosts: 2_800, accounts: 250_000 }
const LARGE_BYTES = 1_900_000
const LARGE_COMMITS = 100

/** The largest resident size seen while hosts that speak TLS send as fast as the relay takes it. */
export async function memory(traffic: Traffic): Promise<void> {
  const runs = await repeated(RUNS, () =>
    peaksUnderLoads(traffic, HOSTS, LOADS, { RELAY_IDENT_CACHE_SIZE: String(CACHED) }),
  )
  console.log(`  ${HOSTS} hosts, ${CACHED} accounts cached; median of ${RUNS}`)
  let first: number | undefined
  for (const [at, { events, accounts }] of LOADS.entries()) {
    const peak = median(runs.map((peaks) => peaks[at] as number))
    first ??= peak
    console.log(`  ${events} events from ${accounts} accounts: ${beside(first, peak)}`)
  }
}

/** The same with as many hosts as the live network has, until the default cache is full. */
export async function full(traffic: Traffic): Promise<void> {
  const { hosts, accounts } = FULL
  const [peak] = await peaksUnderLoads(traffic, hosts, [{ events: accounts, accounts }])
  console.log(`  ${hosts} hosts, ${accounts} accounts: ${peak?.toFixed(0)} MiB`)
}

async function peaksUnderLoads(
  traffic: Traffic,
  hostCount: number,
  loads: typeof LOADS,
  settings?: Record<string, string>,
): Promise<number[]> {
  await using hosts = await Hosts.start(hostCount, { tls: true })
  await using rig = await Rig.start(hosts, settings)
  const seqs = new Uint32Array(hostCount)
  const commits = new Uint16Array(Math.max(...loads.map(({ accounts }) => accounts)))
  let sent = 0

  async function peakOver(events: number, accounts: number): Promise<number> {
    let peak = 0
    for (let at = 0; at < events; at++) {
      const account = at % accounts
      const host = account % hostCount
      const [nth = 0, seq = 0] = [commits[account], seqs[host]]
      commits[account] = nth + 1
      seqs[host] = seq + 1
      rig.sockets[host]?.send(traffic.commit(account, nth, seq + 1))
      if (++sent % STEP > 0) continue
      await rig.reaches(sent - WINDOW + STEP)
      if (sent % WINDOW === 0) peak = Math.max(peak, await rig.residentMiB())
    }
    await rig.reaches(sent)
    return peak
  }

  const peaks: number[] = []
  for (const { events, accounts } of loads) peaks.push(await peakOver(events, accounts))
  return peaks
}

/** The same for one host that sends commits of nearly 2 MB, while a second consumer reads nothing. */
export async function large(traffic: Traffic): Promise<void> {
  const frames = traffic.frames(11 * LARGE_COMMITS, 10)
  await using hosts = await Hosts.start(1)
  await using rig = await Rig.start(hosts, { RELAY_CONSUMER_TIMEOUT: '1h' })
  const stalled = new WebSocket(subscribeReposUrl(rig.url, 0))
  await once(stalled, 'open')
  stalled.pause()

  let first: number | undefined
  for (const count of [LARGE_COMMITS, 10 * LARGE_COMMITS]) {
    let peak = 0
    for (let left = count; left > 0; left -= 10) {
      await rig.flood(frames.splice(0, 10).map((frame) => padded(frame, LARGE_BYTES)))
      peak = Math.max(peak, await rig.residentMiB())
    }
    first ??= peak
    console.log(`  ${count} commits: ${beside(first, peak)}`)
  }
  stalled.terminate()
}

function beside(first: number, peak: number): string {
  return `${peak.toFixed(0)} MiB, ${(peak / first).toFixed(2)} of the first`
}
