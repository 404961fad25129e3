import { once } from 'node:events'
import { decodeFrame, isRepoEvent } from '@aloft/firehose'
import type { FastifyRequest } from 'fastify'
import type { WebSocket } from 'ws'
import type { Entry } from '../log/entry.js'
import type { EventLog } from '../log/event-log.js'

const PING_MS = 30_000
/** A consumer that takes this long over one read of the log is dropped. */
const STALL_MS = 60_000

/** Where a consumer starts, and how entries become its messages. */
export interface Feed {
  position: number
  messagesOf(entry: Entry): (Buffer | string)[]
  /** Sent before closing, when the consumer's position has expired. */
  tooSlow?: Buffer
}

/** In the shape of indigo's list. */
interface ConsumerView {
  id: number
  remote_addr: string
  user_agent: string
  events_consumed: number
  connected_at: Date
}

/** Each consumer reads the log at its own position, one read at a time. Replay and live are one loop. */
export class Consumers {
  readonly connected = new Set<ConsumerView>()
  #lastId = 0

  constructor(
    private readonly events: EventLog,
    private readonly takenDown: ReadonlySet<string>,
  ) {}

  async serve(socket: WebSocket, request: FastifyRequest, feed: Feed): Promise<void> {
    if (socket.readyState !== socket.OPEN) return
    const { events } = this
    const view = {
      id: ++this.#lastId,
      remote_addr: request.ip,
      user_agent: request.headers['user-agent'] ?? '',
      events_consumed: 0,
      connected_at: new Date(),
    }
    const closed = new AbortController()
    const pings = setInterval(() => socket.ping(), PING_MS)
    this.connected.add(view)
    socket.once('close', () => {
      this.connected.delete(view)
      clearInterval(pings)
      closed.abort()
    })

    for (let { position } = feed; !closed.signal.aborted; ) {
      if (position < events.oldest.position) {
        if (feed.tooSlow) socket.send(feed.tooSlow)
        return socket.close(1008, 'ConsumerTooSlow')
      }
      if (position === events.synced.position) {
        await once(events, 'synced', { signal: closed.signal }).catch(() => undefined)
        continue
      }
      const entries = await events.read(position)
      for (const { bytes } of entries) position += bytes
      const messages = entries
        .filter(({ frame }) => frame.length > 0 && !this.#isHidden(frame))
        .flatMap(feed.messagesOf)
      view.events_consumed += messages.length
      // Corked, so that the messages leave in one system call.
      request.socket.cork()
      const sent = sendAll(socket, messages)
      request.socket.uncork()
      await sent
    }
  }

  /** Of an account that is taken down, only the `#account` events are sent, even in a replay. */
  #isHidden(frame: Buffer): boolean {
    if (this.takenDown.size === 0) return false
    const event = decodeFrame(frame)
    return isRepoEvent(event) && event.type !== 'account' && this.takenDown.has(event.did)
  }
}

async function sendAll(socket: WebSocket, messages: (Buffer | string)[]): Promise<void> {
  const last = messages.pop()
  if (!last) return
  const stall = setTimeout(() => socket.terminate(), STALL_MS)
  for (const message of messages) socket.send(message)
  await new Promise((resolve) => socket.send(last, resolve))
  clearTimeout(stall)
}
