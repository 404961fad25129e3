import type { Socket } from 'node:net'
import type { Result } from '@aloft/api'
import type { relay } from '@aloft/api/relay'
import { HttpError } from '@aloft/service'
import type { FastifyRequest } from 'fastify'
import type { WebSocket } from 'ws'
import type { Settings } from '../config.js'
import { type Entry, sizeOf } from '../log/entry.js'
import type { EventLog } from '../log/event-log.js'
import type { Wire } from './wire.js'

const PING_MS = 30_000

/** Where a consumer starts, and how entries become its messages. */
export interface Feed {
  position: number
  encode(entries: Entry[]): Wire
  /** Sent before closing, when the consumer's position has expired. */
  tooSlow?: Buffer | string
}

interface Consumer {
  id: number
  request: FastifyRequest
  connectedAt: Date
  position: number
  sent: number
}

type ConsumerSettings = Pick<Settings, 'RELAY_MAX_CONSUMERS' | 'RELAY_CONSUMER_TIMEOUT'>

/** Each consumer reads the log at its own position, one read at a time. Replay and live are one loop. */
export class Consumers {
  readonly #connected = new Set<Consumer>()
  #lastId = 0

  constructor(
    private readonly events: EventLog,
    private readonly settings: ConsumerSettings,
  ) {}

  get count(): number {
    return this.#connected.size
  }

  /** In the shape of indigo's list. */
  list(): Result<typeof relay.consumers> {
    return [...this.#connected].map(({ id, request, sent, connectedAt, position }) => ({
      id,
      // A socket that has just closed has no address.
      remote_addr: request.ip ?? '',
      user_agent: request.headers['user-agent'] ?? '',
      events_consumed: sent,
      connected_at: connectedAt,
      bytes_behind: this.events.synced.position - position,
    }))
  }

  /** Given the number of open sockets, which includes those that have yet to say hello. */
  requireRoom(sockets: number): void {
    const most = this.settings.RELAY_MAX_CONSUMERS
    if (sockets >= most)
      throw new HttpError(
        429,
        'RateLimitExceeded',
        `This relay serves ${most} consumers at a time.`,
      )
  }

  /** Returns when the socket has closed. */
  async serve(socket: WebSocket, request: FastifyRequest, feed: Feed): Promise<void> {
    const { events } = this
    const { position } = feed
    const consumer = { id: ++this.#lastId, request, connectedAt: new Date(), position, sent: 0 }
    let wake: (() => void) | undefined
    const onChange = (): void => wake?.()
    const pings = setInterval(() => socket.ping(), PING_MS)
    this.#connected.add(consumer)
    events.on('synced', onChange)
    socket.once('close', onChange)
    try {
      while (socket.readyState === socket.OPEN) {
        if (consumer.position < events.oldest.position) {
          if (feed.tooSlow) socket.send(feed.tooSlow)
          socket.close(1008, 'ConsumerTooSlow')
        } else if (consumer.position === events.synced.position) {
          await new Promise<void>((resolve) => {
            wake = resolve
          })
        } else {
          const entries = await events.read(consumer.position)
          const { bytes, count } = feed.encode(entries)
          if (count > 0 && socket.readyState === socket.OPEN)
            await this.#send(request.socket, bytes)
          consumer.position += sizeOf(entries)
          consumer.sent += count
        }
      }
    } finally {
      this.#connected.delete(consumer)
      events.off('synced', onChange)
      clearInterval(pings)
    }
  }

  /** Past `ws`, which writes its own frames whole and at once, so the two never interleave. */
  #send(socket: Socket, bytes: Buffer): Promise<void> {
    return new Promise((resolve) => {
      let stall: NodeJS.Timeout | undefined
      socket.write(bytes, () => {
        clearTimeout(stall)
        resolve()
      })
      if (socket.writableLength > 0)
        stall = setTimeout(() => socket.destroy(), this.settings.RELAY_CONSUMER_TIMEOUT)
    })
  }
}
