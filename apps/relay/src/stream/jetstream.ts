import { collectionOf, decodeFrame, formatCid, isRepoEvent, readCar } from '@aloft/firehose'
import { decode } from '@atcute/cbor'
import { z } from 'zod'
import type { Entry } from '../log/entry.js'

const collectionPattern = z
  .string()
  .max(320)
  .regex(/^[a-z0-9-]+(\.[a-z0-9-]+)*\.([a-z0-9]+|\*)$/i, 'expected an NSID, or a prefix and .*')

function listOf(item: z.ZodString, most: number): z.ZodType<string[]> {
  return z.preprocess((given) => [given ?? []].flat(), z.array(item).max(most))
}

/** From the query, or from an `options_update` message. */
export const jetstreamOptions = z.object({
  wantedCollections: listOf(collectionPattern, 100).optional(),
  wantedDids: listOf(z.string().startsWith('did:').max(2048), 10_000).optional(),
  maxMessageSizeBytes: z.coerce.number().min(0).catch(0).default(0),
})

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

  function messagesOf({ frame, micros }: Entry): string[] {
    const event = decodeFrame(frame)
    if (!isRepoEvent(event) || event.type === 'sync' || (dids.size > 0 && !dids.has(event.did)))
      return []
    const { did, seq, time, type: kind } = event
    if (event.type !== 'commit') {
      const details =
        event.type === 'identity'
          ? { handle: event.handle }
          : { active: event.active, status: event.status }
      return [
        JSON.stringify({ did, time_us: micros, kind, [kind]: { did, seq, time, ...details } }),
      ]
    }

    const blocks = event.ops.some((op) => isWanted(collectionOf(op)))
      ? readCar(event.car).blocks
      : undefined
    return event.ops.flatMap((op, index) => {
      const collection = collectionOf(op)
      // The log leaves one microsecond for each op, up to the entry's own.
      const time_us = micros - (event.ops.length - 1 - index)
      if (!isWanted(collection) || time_us < fromMicros) return []
      const commit = {
        rev: event.rev,
        operation: op.action,
        collection,
        rkey: op.path.slice(collection.length + 1),
      }
      try {
        const written = op.cid && {
          record: decode(blocks?.get(op.cid) ?? new Uint8Array()),
          cid: formatCid(op.cid),
        }
        return JSON.stringify({ did, time_us, kind, commit: { ...commit, ...(written || {}) } })
      } catch {
        // Records are not validated on the way in, and one that is absent or not CBOR has no JSON.
        return []
      }
    })
  }

  return (entry) =>
    entry.micros < fromMicros
      ? []
      : messagesOf(entry).filter((text) => !maxBytes || Buffer.byteLength(text) <= maxBytes)
}
