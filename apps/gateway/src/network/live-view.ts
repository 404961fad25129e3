import type { streamFilter } from '@aloft/api/gateway'
import type { JetstreamEvent } from '@aloft/api/relay'
import type { Logger } from '@aloft/service'
import { WebSocket } from 'ws'
import type { z } from 'zod'

const MAX_VIEWERS = 1000
const EVENTS_PER_SECOND = 20
const MAX_EVENT_BYTES = 16 << 10
const MAX_BUFFERED_BYTES = 256 << 10
const HEARTBEAT_MS = 20_000
const TRY_AGAIN_LATER = 1013
const LIVE = '{"kind":"live"}'

type Filter = z.output<typeof streamFilter>

interface Viewer {
  filter: Filter
  second: number
  sentThisSecond: number
}

function matches({ collection, did, action }: Filter, event: JetstreamEvent): boolean {
  return (
    (!did || event.did === did) &&
    (!action || action === (event.commit?.operation ?? event.kind)) &&
    (!collection || Boolean(event.commit?.collection.startsWith(collection)))
  )
}

/** Shows browsers a sample of the relay's JSON stream. They share one connection to it, open while any is watching. */
export class LiveView {
  readonly #viewers = new Map<WebSocket, Viewer>()
  #relay?: WebSocket

  constructor(
    private readonly streamUrl: string,
    private readonly log: Logger,
  ) {}

  add(socket: WebSocket, filter: Filter): void {
    if (this.#viewers.size >= MAX_VIEWERS) {
      socket.close(TRY_AGAIN_LATER, 'Too many people are watching.')
      return
    }
    this.#viewers.set(socket, { filter, second: 0, sentThisSecond: 0 })
    socket.once('close', () => {
      this.#viewers.delete(socket)
      if (this.#viewers.size === 0) this.#hangUp()
    })
    this.#relay ??= this.#dial()
    if (this.#relay.readyState === WebSocket.OPEN) socket.send(LIVE)
  }

  #dial(): WebSocket {
    const relay = new WebSocket(this.streamUrl, {
      handshakeTimeout: 10_000,
      headers: { 'user-agent': 'aloft-gateway' },
    })
    // Keeps proxies from closing a quiet stream.
    const heartbeat = setInterval(() => {
      for (const socket of [relay, ...this.#viewers.keys()])
        if (socket.readyState === WebSocket.OPEN) socket.ping()
    }, HEARTBEAT_MS)
    relay.on('open', () => {
      for (const socket of this.#viewers.keys()) socket.send(LIVE)
    })
    relay.on('message', (data) => this.#share(String(data)))
    relay.on(
      'error',
      (err) => this.#relay === relay && this.log.warn({ err }, "the relay's stream failed"),
    )
    relay.on('close', () => {
      clearInterval(heartbeat)
      if (this.#relay !== relay) return
      this.#relay = undefined
      for (const socket of this.#viewers.keys())
        socket.close(TRY_AGAIN_LATER, 'The relay is not answering.')
    })
    return relay
  }

  #hangUp(): void {
    this.#relay?.terminate()
    this.#relay = undefined
  }

  #share(text: string): void {
    let event: JetstreamEvent
    try {
      event = JSON.parse(text)
    } catch (err) {
      this.log.warn({ err }, "the relay's stream is not JSON")
      return
    }
    const message =
      text.length > MAX_EVENT_BYTES
        ? JSON.stringify({
            ...event,
            commit: event.commit && { ...event.commit, record: undefined },
          })
        : text
    const second = Math.floor(Date.now() / 1000)
    for (const [socket, viewer] of this.#viewers) {
      if (!matches(viewer.filter, event) || socket.bufferedAmount > MAX_BUFFERED_BYTES) continue
      if (viewer.second !== second) Object.assign(viewer, { second, sentThisSecond: 0 })
      if (viewer.sentThisSecond++ < EVENTS_PER_SECOND) socket.send(message)
    }
  }
}
