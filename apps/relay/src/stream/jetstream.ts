import type { jetstreamOptions } from '@aloft/api/relay'
import {
  type Blocks,
  type CommitEvent,
  collectionOf,
  formatCid,
  type Op,
  readCar,
} from '@aloft/firehose'
import { decode } from '@atcute/cbor'
import type { z } from 'zod'
import type { Entry } from '../log/entry.js'

/** Jetstream's JSON for an entry: one message for each op, less what the options leave out. */
export function jetstreamEncoder(
  options: z.output<typeof jetstreamOptions>,
  fromMicros: number,
): (entry: Entry) => string[] {
  const { wantedCollections: patterns = [], maxMessageSizeBytes: maxBytes } = options
  const dids = new Set(options.wantedDids)
  const isWanted = (nsid: string): boolean =>
    patterns.length === 0 ||
    patterns.some((pattern) =>
      pattern.endsWith('*') ? nsid.startsWith(pattern.slice(0, -1)) : nsid === pattern,
    )

  function messagesOf(entry: Entry): string[] {
    const { event, micros } = entry
    if (event.type === 'sync' || (dids.size > 0 && !dids.has(event.did))) return []
    if (event.type === 'commit') {
      return event.ops.flatMap((op, index) =>
        isWanted(collectionOf(op)) && timeOf(event, micros, index) >= fromMicros
          ? (opMessages(event, micros)[index] ?? [])
          : [],
      )
    }
    const { did, seq, time, type: kind } = event
    const details =
      event.type === 'identity'
        ? { handle: event.handle }
        : { active: event.active, status: event.status }
    return [JSON.stringify({ did, time_us: micros, kind, [kind]: { did, seq, time, ...details } })]
  }

  return (entry) =>
    entry.micros < fromMicros
      ? []
      : messagesOf(entry).filter((text) => !maxBytes || Buffer.byteLength(text) <= maxBytes)
}

/** The log leaves one microsecond for each op, up to the entry's own. */
function timeOf({ ops }: CommitEvent, micros: number, index: number): number {
  return micros - (ops.length - 1 - index)
}

/** Many ops can name one record, so a commit's JSON could be far larger than the commit. */
const MAX_COMMIT_JSON_CHARS = 16 << 20
const encoded = new WeakMap<CommitEvent, (string | undefined)[]>()

/** Made for the first consumer that wants one of them, and shared with the others. */
function opMessages(event: CommitEvent, micros: number): (string | undefined)[] {
  let messages = encoded.get(event)
  if (messages) return messages
  const { blocks } = readCar(event.car)
  let chars = 0
  messages = event.ops.map((op, index) => {
    if (chars > MAX_COMMIT_JSON_CHARS) return undefined
    const message = opMessage(event, op, blocks, timeOf(event, micros, index))
    chars += message?.length ?? 0
    return message
  })
  encoded.set(event, messages)
  return messages
}

function opMessage(
  { did, rev }: CommitEvent,
  op: Op,
  blocks: Blocks,
  time_us: number,
): string | undefined {
  const collection = collectionOf(op)
  const commit = {
    rev,
    operation: op.action,
    collection,
    rkey: op.path.slice(collection.length + 1),
  }
  try {
    const written = op.cid && {
      record: decode(blocks.get(op.cid) ?? new Uint8Array()),
      cid: formatCid(op.cid),
    }
    return JSON.stringify({
      did,
      time_us,
      kind: 'commit',
      commit: { ...commit, ...(written || {}) },
    })
  } catch {
    // Records are not validated on the way in, and one that is absent or not CBOR has no JSON.
    return undefined
  }
}
