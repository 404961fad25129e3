import { connect, type Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { median, repeated } from '../median.ts'
import { Hosts } from './hosts.ts'
import { floor, inFloors } from './peers.ts'
import { Rig } from './rig.ts'
import type { Traffic } from './traffic.ts'

const ACCOUNTS = 50
const WARM_UP = 5_000
const COLD_ACCOUNTS = 20_000
const LATENCY_RUNS = 3
const discarded = Buffer.alloc(256 << 10)
const FIREHOSE = '/xrpc/com.atproto.sync.subscribeRepos'

interface Load extends Record<'perSecond' | 'seconds' | 'consumers', number> {
  /** What all consumers but the first read. */
  path?: string
  /** With this, every event is from a new account. */
  directoryDelayMs?: number
  settings?: Record<string, string>
}

/** Every event misses the cache: first for accounts that are new, then for ones that Postgres holds. */
export async function cold(traffic: Traffic): Promise<void> {
  const frames = traffic.frames(3 * COLD_ACCOUNTS, COLD_ACCOUNTS)
  await using hosts = await Hosts.start(1)
  await using rig = await Rig.start(hosts, { RELAY_IDENT_CACHE_SIZE: '100' })
  const unknown = await rig.flood(frames.slice(0, COLD_ACCOUNTS))
  let stored = 0
  for (const round of [1, 2]) {
    // Until its checkpoint, an account that has changed stays in memory.
    await sleep(5_000)
    stored += (await rig.flood(frames.slice(round * COLD_ACCOUNTS).slice(0, COLD_ACCOUNTS))) / 2
  }
  const micros = floor(frames)
  console.log(`  ${COLD_ACCOUNTS} new accounts, each looked up: ${inFloors(unknown, micros)}`)
  console.log(`  the same, each read from Postgres: ${inFloors(stored, micros)}`)
}

/** Every event is from an unknown account, and the directory is far away. The pace of lookups is the default. */
export async function coldStart(traffic: Traffic): Promise<void> {
  await paced(traffic, {
    perSecond: 350,
    seconds: 10,
    consumers: 1,
    directoryDelayMs: 150,
    settings: { RELAY_PLC_RPS: '' },
  })
}

export async function latency(traffic: Traffic): Promise<void> {
  const load = { perSecond: 2_000, seconds: 20, consumers: 1 }
  const tailWith = (threads: string): Promise<number> =>
    paced(traffic, { ...load, settings: { RELAY_VERIFY_THREADS: threads } })
  const runs = await repeated(LATENCY_RUNS, async () => ({
    threads: await tailWith(''),
    one: await tailWith('0'),
  }))
  const typical = (of: 'threads' | 'one'): string => median(runs.map((run) => run[of])).toFixed(1)
  console.log(
    `  median of ${LATENCY_RUNS} in turn: 99% within ${typical('threads')} ms with threads, and ${typical('one')} ms without`,
  )
}

export async function jetstream(traffic: Traffic): Promise<void> {
  for (const path of ['/subscribe', '/subscribe?compress=true']) {
    console.log(`  ${path}`)
    await paced(traffic, { perSecond: 350, seconds: 5, consumers: 101, path })
  }
}

/** At the live network's usual rate, and then at its peak. */
export async function consumers(traffic: Traffic): Promise<void> {
  await paced(traffic, { perSecond: 350, seconds: 10, consumers: 100 })
  await paced(traffic, { perSecond: 2_000, seconds: 10, consumers: 100 })
}

/**
 * Returns the delay that 99% of events stay within. A delay counts from when the event was due, so
 * that a sender that falls behind hides nothing.
 */
async function paced(traffic: Traffic, load: Load): Promise<number> {
  const { perSecond, seconds, consumers, path = FIREHOSE, directoryDelayMs, settings } = load
  const count = perSecond * seconds
  const warmUp = directoryDelayMs ? 0 : WARM_UP
  const frames = traffic.frames(warmUp + count, directoryDelayMs ? count : ACCOUNTS)
  await using hosts = await Hosts.start(1, { directoryDelayMs })
  await using rig = await Rig.start(hosts, settings)
  await rig.flood(frames.slice(0, warmUp))
  const others = await Promise.all(
    Array.from({ length: consumers - 1 }, () => drain(rig.url + path)),
  )

  const offloadedBefore = await rig.offloaded()
  const cpuBefore = await rig.cpuMicros()
  const began = performance.now()
  const dueAt = (index: number): number => began + (index * 1000) / perSecond
  const delays: number[] = []
  rig.onEvent = () => delays.push(performance.now() - dueAt(delays.length))
  for (let sent = 0; sent < count; await sleep(1)) {
    for (; sent < count && dueAt(sent) <= performance.now(); sent++)
      rig.sockets[0]?.send(frames[warmUp + sent] as Buffer)
  }
  await rig.reaches(frames.length)
  await rig.untilAllSent()
  const cpu = ((await rig.cpuMicros()) - cpuBefore) / count
  const offloaded = (await rig.offloaded()) - offloadedBefore

  delays.sort((a, b) => a - b)
  const [p50, p99] = [median(delays), delays[Math.floor(count * 0.99)] as number]
  console.log(
    `  ${perSecond} events a second to ${consumers}: half within ${p50.toFixed(1)} ms, 99% within ${p99.toFixed(1)} ms; ${inFloors(cpu, floor(frames))}; ${offloaded} verified by workers`,
  )
  if (others[0]) console.log(`  ${(others[0].bytesRead / count).toFixed(0)} bytes an event to each`)
  return p99
}

/**
 * A consumer that reads every byte and parses none, to leave the machine to the relay. All share
 * one buffer, since collecting a new one for each read would take more CPU than the relay does.
 */
async function drain(url: string): Promise<Socket> {
  const { host, hostname, port, pathname, search } = new URL(url)
  const answer = Promise.withResolvers<string>()
  let isAnswered = false
  const callback = (length: number): boolean => {
    if (!isAnswered) answer.resolve(discarded.toString('latin1', 0, length))
    isAnswered = true
    return true
  }
  const socket = connect({
    host: hostname,
    port: Number(port),
    onread: { buffer: discarded, callback },
  })
  socket.on('error', answer.reject)
  const request = [
    `GET ${pathname}${search} HTTP/1.1`,
    `host: ${host}`,
    'connection: upgrade',
    'upgrade: websocket',
    'sec-websocket-version: 13',
    `sec-websocket-key: ${Buffer.alloc(16).toString('base64')}`,
  ]
  socket.write(`${request.join('\r\n')}\r\n\r\n`)
  const head = await answer.promise
  if (!head.startsWith('HTTP/1.1 101')) throw new Error(`A consumer was refused: ${head}`)
  return socket
}
