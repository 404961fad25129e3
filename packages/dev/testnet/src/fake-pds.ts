import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo, Socket } from 'node:net'
import { decodeFirst, encode } from '@atcute/cbor'
import { WebSocket, WebSocketServer } from 'ws'
import { didDocumentOf, type Identified } from './fake-directory.js'
import type { TestEvent } from './repo.js'

export function frameOf({ type, body }: TestEvent, seq: number): Buffer {
  return Buffer.concat([encode({ op: 1, t: type }), encode({ seq, ...body })])
}

/** A remote host at the wire: a firehose with cursors, and a PLC directory for its accounts. */
export class FakePds {
  /** The cursor of each connection so far. */
  readonly dials: number[] = []
  /** DIDs for which the directory answers 503. */
  readonly unavailable = new Set<string>()
  /** The path of each HTTP request so far. */
  readonly requests: string[] = []
  /** While set, the firehose refuses to connect. */
  isDown = false
  /** Cocoon sends none, and streams its new events whatever the cursor. */
  sendsFutureCursor = true
  /** Sent with the firehose's handshake. */
  serverHeader?: string
  readonly #frames: Buffer[] = []
  readonly #documents = new Map<string, () => object>()
  readonly #server = createServer((request, response) => {
    const url = decodeURIComponent(request.url ?? '')
    this.requests.push(url)
    const document =
      this.#documents.get(url)?.() ?? (url.endsWith('describeServer') ? {} : undefined)
    response
      .writeHead(this.unavailable.has(url.slice(1)) ? 503 : document ? 200 : 404)
      .end(JSON.stringify(document))
  })
  readonly #wires = new WeakMap<object, Socket>()
  readonly #sockets = new WebSocketServer({
    server: this.#server,
    verifyClient: () => !this.isDown,
  })

  static async start(): Promise<FakePds> {
    const pds = new FakePds()
    pds.#sockets.on('headers', (headers) => {
      if (pds.serverHeader) headers.push(`Server: ${pds.serverHeader}`)
    })
    pds.#sockets.on('connection', (socket, { url = '', socket: wire }) => {
      pds.#wires.set(socket, wire)
      const cursor = Number(url.split('cursor=')[1] ?? pds.#frames.length)
      pds.dials.push(cursor)
      socket.on('error', () => socket.terminate())
      if (cursor > pds.#frames.length && pds.sendsFutureCursor)
        socket.send(Buffer.concat([encode({ op: -1 }), encode({ error: 'FutureCursor' })]))
      for (const frame of pds.#frames.slice(cursor)) if (frame) socket.send(frame)
    })
    await once(pds.#server.listen(0, '127.0.0.1'), 'listening')
    return pds
  }

  get url(): string {
    return `http://localhost:${(this.#server.address() as AddressInfo).port}`
  }

  /** How many events its history holds. */
  get eventCount(): number {
    return this.#frames.filter(Boolean).length
  }

  register<R extends Identified>(
    repo: R,
    serviceEndpoint: string = this.url,
    path = `/${repo.did}`,
  ): R {
    this.answer(path, () => didDocumentOf(repo, serviceEndpoint))
    return repo
  }

  answer(path: string, json: () => object): void {
    this.#documents.set(path, json)
  }

  send(...events: TestEvent[]): void {
    this.sendFrames(events.map((event, at) => frameOf(event, this.#frames.length + at + 1)))
  }

  /** In one write, so that a reader gets them as a backlog however TCP paces small ones. */
  sendAtOnce(...events: TestEvent[]): void {
    const wires = [...this.#sockets.clients].map((socket) => this.#wires.get(socket))
    for (const wire of wires) wire?.cork()
    this.send(...events)
    for (const wire of wires) wire?.uncork()
  }

  sendFrames(frames: Buffer[]): void {
    for (const frame of frames) {
      this.#frames.push(frame)
      for (const socket of this.#sockets.clients) socket.send(frame)
    }
  }

  /** Leaves a gap in the numbering, so that the next event has this `seq`. */
  skipTo(seq: number): void {
    this.#frames.length = seq - 1
  }

  /** As a PDS that has lost its database: numbering starts again. */
  wipe(): void {
    this.restore(0)
  }

  /** As a PDS that is restored from a backup, which ends at this `seq`. */
  restore(seq: number): void {
    this.#frames.length = seq
    this.hangUp()
  }

  hangUp(): void {
    for (const socket of this.#sockets.clients) socket.terminate()
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.hangUp()
    this.#server.close().closeAllConnections()
  }
}

/** Collects the bodies on a firehose, decoded by a library other than ours, until it closes. */
export async function listen(service: string, cursor?: number): Promise<Record<string, unknown>[]> {
  const query = cursor === undefined ? '' : `?cursor=${cursor}`
  const socket = new WebSocket(
    `${service.replace('http', 'ws')}/xrpc/com.atproto.sync.subscribeRepos${query}`,
  )
  const bodies: Record<string, unknown>[] = []
  socket.on('message', (frame: Buffer) => bodies.push(decodeFirst(decodeFirst(frame)[1])[0]))
  socket.on('error', () => socket.terminate())
  await once(socket, 'open')
  return bodies
}
