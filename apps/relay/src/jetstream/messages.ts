import { zstdCompressSync } from 'node:zlib'
import type { JetstreamEvent } from '@aloft/api/relay'
import {
  type Blocks,
  type CommitEvent,
  collectionOf,
  finalOps,
  formatCid,
  type Op,
  type RepoEvent,
  readCar,
} from '@aloft/firehose'
import { decode, toBytes } from '@atcute/cbor'
import type { Entry } from '../log/entry.js'

export type Version = 1 | 2

/** A `seq` of version 2 is the time less this, so it needs no storage. It stays under 10^15 until 2055. */
export const SEQ_EPOCH_MICROS = 1.7e15
const TYPE = 'network.bsky.jetstream.subscribeEvents'
/** Many ops can name one record, so a commit's JSON could be far larger than the commit. */
const MAX_COMMIT_JSON_BYTES = 16 << 20

/** One JSON message. It is compressed for the first consumer that wants that, and shared with the others. */
export class Message {
  readonly text: string
  readonly bytes: number
  #compressed?: Buffer

  constructor(json: object) {
    this.text = JSON.stringify(json)
    this.bytes = Buffer.byteLength(this.text)
  }

  /** Without a dictionary. A client that has loaded one reads it all the same. */
  get compressed(): Buffer {
    this.#compressed ??= zstdCompressSync(this.text, { chunkSize: this.bytes + 64 })
    return this.#compressed
  }
}

export function infoMessage(name: string, message: string): Message {
  return new Message({ $type: 'message', payload: { $type: `${TYPE}#info`, name, message } })
}

export function errorMessage(error: string, message: string): Message {
  return new Message({ $type: 'error', error, message })
}

/** The log leaves one microsecond for each op, up to the entry's own. */
export function timeOf({ event, micros }: Entry, index: number): number {
  return event.type === 'commit' ? micros - Math.max(0, event.ops.length - 1 - index) : micros
}

type Messages = (Message | undefined)[]
const made = { 1: new WeakMap<Entry, Messages>(), 2: new WeakMap<Entry, Messages>() }

/** One for each op of a commit, or one for any other event. They are made once for all who read the entry. */
export function messagesOf(entry: Entry, version: Version): Messages {
  let messages = made[version].get(entry)
  if (messages) return messages
  const { event } = entry
  if (event.type === 'commit') messages = opMessages(entry, event, version)
  else if (event.type === 'sync' && version === 1) messages = []
  else messages = [wrap(event, entry.micros, version, bodyOf(event))]
  made[version].set(entry, messages)
  return messages
}

function opMessages(entry: Entry, event: CommitEvent, version: Version): Messages {
  const { blocks } = readCar(event.car)
  const final = new Set(finalOps(event.ops))
  let bytes = 0
  return event.ops.map((op, index) => {
    // The signed tree does not vouch for a record that a later op of the same commit replaces.
    if (bytes > MAX_COMMIT_JSON_BYTES || (op.cid && !final.has(op))) return undefined
    try {
      const message = wrap(event, timeOf(entry, index), version, commitOf(event, op, blocks))
      bytes += message.bytes
      return message
    } catch {
      // Records are not validated on the way in, and one that is absent or not CBOR has no JSON.
      return undefined
    }
  })
}

function commitOf(
  { rev }: CommitEvent,
  op: Op,
  blocks: Blocks,
): NonNullable<JetstreamEvent['commit']> {
  const collection = collectionOf(op)
  const written = op.cid && {
    record: decode(blocks.get(op.cid) ?? new Uint8Array()),
    cid: formatCid(op.cid),
  }
  return {
    rev,
    operation: op.action,
    collection,
    rkey: op.path.slice(collection.length + 1),
    ...(written || {}),
  }
}

function bodyOf(event: Exclude<RepoEvent, CommitEvent>): object {
  const { did, seq, time } = event
  if (event.type === 'sync') return { did, seq, time, rev: event.rev, blocks: toBytes(event.car) }
  if (event.type === 'identity')
    return { did, seq, time, handle: event.handle } satisfies JetstreamEvent['identity']
  return {
    did,
    seq,
    time,
    active: event.active,
    status: event.status,
  } satisfies JetstreamEvent['account']
}

function wrap(
  { did, type: kind }: RepoEvent,
  micros: number,
  version: Version,
  body: object,
): Message {
  if (version === 1) return new Message({ did, time_us: micros, kind, [kind]: body })
  const time = new Date(Math.floor(micros / 1000))
    .toISOString()
    .replace('Z', `${String(micros % 1000).padStart(3, '0')}Z`)
  const head = { $type: `${TYPE}#${kind}`, seq: micros - SEQ_EPOCH_MICROS, did, time }
  return new Message({
    $type: 'message',
    payload: { ...head, ...(kind === 'commit' ? body : { [kind]: body }) },
  })
}
