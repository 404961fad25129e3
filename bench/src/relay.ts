// The relay's whole CPU for each commit, beside a bare signature check and @atproto/sync.
import { hash } from 'node:crypto'
import { once } from 'node:events'
import { availableParallelism, cpus } from 'node:os'
import {
  type CommitEvent,
  decodeFrame,
  openCommit,
  parseSigningKey,
  secp256k1,
  subscribeReposUrl,
} from '@aloft/firehose'
import { Supervisor } from '@aloft/processes'
import { ADMIN_PASSWORD, FakePds, freePortRange, serviceEnv, tempPath } from '@aloft/testnet'
import { setup } from '@aloft/testnet/global-setup'
import { IdResolver, MemoryCache } from '@atproto/identity'
import { Firehose } from '@atproto/sync'
import { WebSocket } from 'ws'

import { commits } from './commits.ts'

const { keys, frames } = await commits()
const RUNS = 3
/** The floor and @atproto/sync are measured on this many of the frames. */
const SAMPLE = 2_000

async function hostWith(sent: Buffer[]): Promise<FakePds> {
  const pds = await FakePds.start()
  for (const { did, key } of keys) pds.register({ did, key: { did: () => key } })
  pds.sendFrames(sent)
  return pds
}

function ownMicros(): number {
  const { user, system } = process.cpuUsage()
  return user + system
}

function floor(): number {
  const checks = frames.slice(0, SAMPLE).map((frame, at) => {
    const { unsigned, signature } = openCommit(decodeFrame(frame) as CommitEvent)
    const key =
      parseSigningKey('Multikey', keys[at % keys.length]?.key.slice('did:key:'.length) ?? '') ?? ''
    return [
      signature,
      hash('sha256', unsigned, 'buffer'),
      Buffer.from(key.slice(1), 'latin1'),
    ] as const
  })
  const began = performance.now()
  if (!checks.every((check) => secp256k1.verify(...check)))
    throw new Error('A signature is invalid')
  return ((performance.now() - began) * 1000) / SAMPLE
}

async function atprotoSync(): Promise<number> {
  await using pds = await hostWith(frames.slice(0, SAMPLE))
  const done = Promise.withResolvers<void>()
  const firehose = new Firehose({
    service: pds.url.replace('http', 'ws'),
    idResolver: new IdResolver({ plcUrl: pds.url, didCache: new MemoryCache(), fetch }),
    getCursor: () => 0,
    handleEvent: ({ seq }) => (seq === SAMPLE ? done.resolve() : undefined),
    onError: done.reject,
  })
  const began = ownMicros()
  void firehose.start()
  await done.promise
  const micros = ownMicros() - began
  await firehose.destroy()
  return micros / SAMPLE
}

async function relay(): Promise<number> {
  await using pds = await hostWith(frames)
  const address = `127.0.0.1:${await freePortRange()}`
  const url = `http://${address}`
  const env = {
    ...(await serviceEnv()),
    LISTEN: address,
    PLC_URL: pds.url,
    OUTBOUND_HOSTS: 'loopback',
    RELAY_RATE_LIMITS: 'off',
    RELAY_PERSIST_DIR: tempPath(),
    NODE_OPTIONS: process.env.RELAY_NODE_OPTIONS,
  }
  const child = new Supervisor({
    name: 'relay',
    module: new URL(import.meta.resolve('@aloft/relay/main')),
    env,
    logFile: tempPath(),
  })
  await child.start()
  const cpuMicros = async (): Promise<number> =>
    Number(
      /^process_cpu_seconds_total (\S+)/m.exec(await (await fetch(`${url}/metrics`)).text())?.[1],
    ) * 1e6

  const consumer = new WebSocket(subscribeReposUrl(url))
  const done = Promise.withResolvers<void>()
  let left = frames.length
  consumer.on('message', () => --left === 0 && done.resolve())
  setTimeout(() => done.reject(new Error(`${left} commits did not arrive`)), 120_000).unref()
  await once(consumer, 'open')
  const began = await cpuMicros()
  await fetch(`${url}/admin/pds/requestCrawl`, {
    method: 'POST',
    headers: { authorization: `Bearer ${ADMIN_PASSWORD}`, 'content-type': 'application/json' },
    body: JSON.stringify({ hostname: pds.url }),
  })
  await done.promise
  const micros = (await cpuMicros()) - began
  await child.stop()
  return micros / frames.length
}

const stopStores = await setup()
const runs: Record<'floor' | 'relay' | 'sync', number>[] = []
while (runs.length < RUNS)
  runs.push({ floor: floor(), relay: await relay(), sync: await atprotoSync() })
await stopStores()

const median = (of: (run: (typeof runs)[number]) => number): string =>
  (runs.map(of).sort((a, b) => a - b)[RUNS >> 1] as number).toFixed(1)
const meanBytes = Math.round(frames.reduce((sum, { length }) => sum + length, 0) / frames.length)
console.log(
  `${frames.length} commits of ${meanBytes} bytes on average; ${availableParallelism()} cores of ${cpus()[0]?.model}; median of ${RUNS}`,
)
for (const name of ['floor', 'relay', 'sync'] as const) {
  console.log(
    `${name.padEnd(8)}${median((run) => run[name]).padStart(8)} µs${median((run) => run[name] / run.floor).padStart(8)} floors`,
  )
}
console.log(`@atproto/sync takes ${median((run) => run.sync / run.relay)} times the relay's CPU`)
