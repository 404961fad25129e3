import { once } from 'node:events'
import { decodeFrame, encodeErrorFrame, encodeFrame, isRepoEvent } from '@aloft/firehose'
import type { WebSocket } from 'ws'
import type { EventLog } from '../log/event-log.js'

const PING_MS = 30_000
/** A consumer that takes this long over one read of the log, 256 KiB or one event, is dropped. */
const STALL_MS = 60_000

/** Sends the events after `cursor`. Replay and live are one loop, which holds one read at a time. */
export async function serveConsumer(
  socket: WebSocket,
  events: EventLog,
  takenDown: ReadonlySet<string>,
  cursor?: number,
): Promise<void> {
  const refuse = (error: string, message: string): void => {
    socket.send(encodeErrorFrame(error, message))
    socket.close(1008, error)
  }
  if (cursor !== undefined && cursor > events.synced.seq) {
    return refuse('FutureCursor', `The newest event is ${events.synced.seq}.`)
  }
  if (cursor && cursor < events.oldest.seq) {
    socket.send(
      encodeFrame('#info', {
        name: 'OutdatedCursor',
        message: `Events up to ${events.oldest.seq} have expired.`,
      }),
    )
  }

  const closed = new AbortController()
  const pings = setInterval(() => socket.ping(), PING_MS)
  socket.once('close', () => {
    clearInterval(pings)
    closed.abort()
  })
  const after = cursor ?? events.synced.seq
  let position = after === events.synced.seq ? events.synced.position : events.positionBefore(after)
  while (!closed.signal.aborted) {
    if (position < events.oldest.position)
      return refuse('ConsumerTooSlow', 'The events that were next have expired.')
    if (position === events.synced.position) {
      await once(events, 'synced', { signal: closed.signal }).catch(() => undefined)
      continue
    }
    const entries = await events.read(position)
    for (const { bytes } of entries) position += bytes
    await sendAll(
      socket,
      entries
        .filter(({ seq, frame }) => seq > after && frame.length > 0 && !isHidden(frame, takenDown))
        .map(({ frame }) => frame),
    )
  }
}

/** Of an account that is taken down, only the `#account` events are sent, even in a replay. */
function isHidden(frame: Buffer, takenDown: ReadonlySet<string>): boolean {
  if (takenDown.size === 0) return false
  const event = decodeFrame(frame)
  return isRepoEvent(event) && event.type !== 'account' && takenDown.has(event.did)
}

async function sendAll(socket: WebSocket, frames: Buffer[]): Promise<void> {
  const last = frames.pop()
  if (!last) return
  const stall = setTimeout(() => socket.terminate(), STALL_MS)
  for (const frame of frames) socket.send(frame)
  await new Promise((resolve) => socket.send(last, resolve))
  clearTimeout(stall)
}
