import { on, once } from 'node:events'
import { ApiClient } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import { pause } from '@aloft/pacing'
import { describeError, type Logger } from '@aloft/service'
import { WebSocket } from 'ws'
import type { Takedowns } from '../accounts/takedowns.js'
import { USER_AGENT } from '../config.js'
import { decodeEntries } from '../log/entry.js'
import type { EventLog } from '../log/event-log.js'
import { countYoungBuffers } from '../log/garbage.js'
import { type Notice, notice } from './feed.js'

const REDIAL_MS = 500
/** The origin pings every 30 s. */
const SILENCE_MS = 75_000
/** How long a consumer whose cursor is ahead of the mirror waits to learn whether it is sound. */
const CATCH_UP_MS = 3_000
const WAITING_MESSAGES = 16

/** The relay that a mirror follows. Its entries are stored as they are, so cursors hold on either. */
export class Origin {
  isConnected = false
  #newest = 0
  #lastProblem?: string
  readonly #stop = new AbortController()
  readonly #loop: Promise<void>

  constructor(
    private readonly url: string,
    private readonly password: string,
    private readonly events: EventLog,
    private readonly takedowns: Takedowns,
    private readonly log: Logger,
  ) {
    this.#loop = this.#run()
  }

  /** A consumer may come from a replica that is a little ahead. Without the origin, nobody can say no. */
  async hasIssued(seq: number): Promise<boolean> {
    const signal = AbortSignal.timeout(CATCH_UP_MS)
    while (this.#newest < seq && !signal.aborted)
      await once(this.events, 'synced', { signal }).catch(() => undefined)
    return this.#newest >= seq || !this.isConnected
  }

  async stop(): Promise<void> {
    this.#stop.abort()
    await this.#loop
  }

  async #run(): Promise<void> {
    const { signal } = this.#stop
    while (!signal.aborted) {
      const reason = await this.#follow().then(() => 'the connection closed', describeError)
      this.isConnected = false
      if (!signal.aborted && reason !== this.#lastProblem)
        this.log.warn({ reason }, 'not following RELAY_MIRROR_OF; reconnecting')
      this.#lastProblem = reason
      await pause(REDIAL_MS, signal)
    }
  }

  async #follow(): Promise<void> {
    const { events } = this
    const query = { cursor: String(events.appended.seq) }
    const socket = new WebSocket(new ApiClient({ url: this.url }).urlOf(relay.log, { query }), {
      headers: { authorization: `Bearer ${this.password}`, 'user-agent': USER_AGENT },
      handshakeTimeout: 5_000,
      perMessageDeflate: false,
    })
    const silence = setTimeout(() => socket.terminate(), SILENCE_MS)
    socket.on('ping', () => silence.refresh()).on('error', () => socket.terminate())
    const { signal } = this.#stop
    const options = { signal, close: ['close'], highWaterMark: WAITING_MESSAGES }
    try {
      for await (const [data, isBinary] of on(socket, 'message', options)) {
        silence.refresh()
        if (isBinary) this.#store(data)
        else await this.#heed(notice.parse(JSON.parse(String(data))))
        if (events.isBacklogged) await events.flush()
      }
    } finally {
      clearTimeout(silence)
      socket.terminate()
    }
  }

  #store(bytes: Buffer): void {
    countYoungBuffers(bytes.length)
    const [entry] = decodeEntries(bytes)
    if (!entry || entry.seq <= this.events.appended.seq)
      throw new Error('an entry was damaged or out of order')
    this.#newest = Math.max(this.#newest, entry.seq)
    this.events.appendEntry(entry)
  }

  async #heed(message: Notice): Promise<void> {
    const { events, takedowns } = this
    if (message.type === 'takedown') return takedowns.set(message.did, message.applied)
    const { seq } = events.appended
    if (message.newest < seq)
      throw new Error(
        `it ends at event ${message.newest}, and this mirror at ${seq}: empty the mirror's folder if the origin was replaced`,
      )
    const takenDown = new Set(message.takenDown)
    for (const did of [...takenDown, ...takedowns.dids]) takedowns.set(did, takenDown.has(did))
    if (message.oldest > seq) await events.restartAfter(message.oldest)
    this.#newest = message.newest
    this.#lastProblem = undefined
    this.isConnected = true
  }
}
