// What the relay is measured against, each in µs of CPU for a commit.
import { hash } from 'node:crypto'
import {
  type CommitEvent,
  decodeFrame,
  openCommit,
  parseSigningKey,
  secp256k1,
} from '@aloft/firehose'
import { IdResolver, MemoryCache } from '@atproto/identity'
import { Firehose } from '@atproto/sync'
import { Hosts } from './hosts.ts'
import { accountOf, didKeyOf } from './traffic.ts'

const FLOOR_SAMPLE = 5_000
const SYNC_SAMPLE = 2_000

function ownMicros(): number {
  const { user, system } = process.cpuUsage()
  return user + system
}

/** A bare libsecp256k1 check, with the digest made and the key uncompressed beforehand. */
export function floor(frames: Buffer[], count = FLOOR_SAMPLE): number {
  const checks = frames.slice(0, count).map((frame) => {
    const event = decodeFrame(frame) as CommitEvent
    const { unsigned, signature } = openCommit(event)
    const multibase = didKeyOf(accountOf(event.did)).slice('did:key:'.length)
    const key = Buffer.from(parseSigningKey('Multikey', multibase) ?? '', 'latin1').subarray(1)
    return [signature, hash('sha256', unsigned, 'buffer'), key] as const
  })
  const began = process.threadCpuUsage()
  if (!checks.every((check) => secp256k1.verify(...check)))
    throw new Error('A signature is invalid')
  const { user, system } = process.threadCpuUsage(began)
  return (user + system) / checks.length
}

export async function atprotoSync(frames: Buffer[], count = SYNC_SAMPLE): Promise<number> {
  await using hosts = await Hosts.start(1)
  const done = Promise.withResolvers<void>()
  const firehose = new Firehose({
    service: (hosts.urls[0] as string).replace('http', 'ws'),
    idResolver: new IdResolver({ plcUrl: hosts.plcUrl, didCache: new MemoryCache(), fetch }),
    handleEvent: ({ seq }) => (seq === count ? done.resolve() : undefined),
    onError: done.reject,
  })
  void firehose.start()
  const [socket] = await hosts.subscribers()
  const began = ownMicros()
  for (const frame of frames.slice(0, count)) socket?.send(frame)
  await done.promise
  const micros = ownMicros() - began
  await firehose.destroy()
  return micros / count
}

export function inFloors(micros: number, floorMicros: number): string {
  return `${micros.toFixed(0)} µs a commit, ${(micros / floorMicros).toFixed(1)} floors`
}
