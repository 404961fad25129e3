import { FirehoseSocket, type Frame, isRepoEvent, subscribeReposUrl } from '@aloft/firehose'
import { type OutboundGuard, originOf } from '@aloft/network'
import { USER_AGENT } from '../config.js'
import type { Host } from '../hosts/hosts.js'

/** A host that sends nothing for this long after the handshake has no history to give. */
const SILENCE_MS = 2_000
const LONGEST_SEARCH_MS = 60_000
/** With no earlier event to compare it with, one that is this recent counts as new. */
const LIVE_MS = 10 * 60_000

/**
 * Whether a frame at or below the host's cursor is a new event, as after a restore, and no repeat.
 * Some hosts repeat the event at the cursor, and some their whole history.
 */
export function isRenumbered({ lastEventTime, progress }: Host, frame: Frame): boolean {
  if (!isRepoEvent(frame)) return false
  if (lastEventTime) return Date.parse(frame.time) > Date.parse(lastEventTime)
  return frame.seq < progress.cursor && Date.now() - Date.parse(frame.time) < LIVE_MS
}

/** Searches a renumbered host's history for the first event that we lack. `seen` is one that we do. */
export async function firstMissedSeq(
  host: Host,
  seen: number,
  guard: OutboundGuard,
): Promise<number> {
  if (!host.lastEventTime) return seen
  let first = seen
  let silence: NodeJS.Timeout | undefined
  const end = (): void => socket.close('the search has ended')
  const deadline = setTimeout(end, LONGEST_SEARCH_MS).unref()
  const socket = new FirehoseSocket(subscribeReposUrl(originOf(host), 0), {
    userAgent: USER_AGENT,
    lookup: guard.lookup,
    onOpen() {
      silence = setTimeout(end, SILENCE_MS)
    },
    onFrame(frame) {
      silence?.refresh()
      if (!isRepoEvent(frame) || (frame.seq < seen && !isRenumbered(host, frame))) return
      first = Math.min(frame.seq, seen)
      end()
    },
  })
  await socket.closed
  clearTimeout(silence)
  clearTimeout(deadline)
  return first
}
