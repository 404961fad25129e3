import { Buffer } from 'node:buffer'
import { type Blocks, readCar } from './car.js'
import { CborReader, MAP } from './cbor.js'
import type { Cid } from './cid.js'
import type { CommitEvent, SyncEvent } from './events.js'
import { Rejection } from './rejection.js'

export const MAX_BLOCKS_BYTES = 2_000_000
export const MAX_SYNC_BLOCKS_BYTES = 10_000
export const MAX_CLOCK_LEAD_MS = 5 * 60_000

export interface Commit {
  cid: Cid
  /** The root of the repository's tree. */
  data: Cid
  blocks: Blocks
  /** The commit without its signature: the bytes that were signed. */
  unsigned: Buffer
  signature: Buffer
}

/** Finds the commit in an event's blocks and checks that the two agree. The signature is not checked. */
export function openCommit(event: CommitEvent | SyncEvent, now: number = Date.now()): Commit {
  const limit = event.type === 'commit' ? MAX_BLOCKS_BYTES : MAX_SYNC_BLOCKS_BYTES
  if (event.car.length > limit)
    throw new Rejection('too-large', `the blocks are over ${limit} bytes`)
  if (tidMillis(event.rev) > now + MAX_CLOCK_LEAD_MS)
    throw new Rejection('future-rev', `rev ${event.rev} is in the future`)

  const { root, blocks } = readCar(event.car)
  const block = blocks.get(root)
  if (!block) throw new Rejection('bad-car', 'the commit is not in the blocks')
  const reader: CborReader = new CborReader(block, 0, block.length, 'bad-commit')
  if (event.type === 'commit' && event.commit !== root)
    reader.fail('commit is not the root of the blocks')

  let did: string | undefined
  let rev: string | undefined
  let version: number | undefined
  let data: Cid | undefined
  let signed: Pick<Commit, 'unsigned' | 'signature'> | undefined
  let key: string | undefined
  const count = reader.head(MAP)
  if (count > 23) reader.fail('the commit has too many fields')
  for (let left = count; left > 0; left--) {
    const start = reader.position
    key = reader.key(key)
    if (key === 'did') did = reader.binary()
    else if (key === 'rev') rev = reader.binary()
    else if (key === 'data') data = reader.link()
    else if (key === 'prev') reader.linkOrNull()
    else if (key === 'version') version = reader.integer()
    else if (key === 'sig')
      signed = {
        signature: reader.byteString(),
        unsigned: withoutEntry(block, start, reader.position),
      }
    else reader.skipField(key)
  }
  reader.finish()
  if (version !== 3 || !data || !signed)
    reader.fail('the commit is not a signed commit of version 3')
  if (event.type === 'sync' && did === event.did && rev && rev < event.rev)
    throw new Rejection('imported-commit', 'the commit is older than the rev of its event')
  if (did !== event.did || rev !== event.rev)
    reader.fail('the event and its commit differ in DID or rev')
  return { cid: root, data, blocks, unsigned: signed.unsigned, signature: signed.signature }
}

/** A CBOR map of fewer than 24 entries, less the one between `start` and `end`. */
function withoutEntry(map: Buffer, start: number, end: number): Buffer {
  const rest = Buffer.allocUnsafe(map.length - (end - start))
  map.copy(rest, map.copy(rest, 0, 0, start), end)
  rest[0] = (map[0] as number) - 1
  return rest
}

const TID_DIGITS = '234567abcdefghijklmnopqrstuvwxyz'

/** A TID's first eleven digits are microseconds since 1970. */
export function tidMillis(tid: string): number {
  let micros = 0
  for (let at = 0; at < 11; at++) micros = micros * 32 + TID_DIGITS.indexOf(tid.charAt(at))
  return micros / 1000
}
