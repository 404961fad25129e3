import { decodeFrame, type RepoEvent } from '@aloft/firehose'
import type { Wait } from '../accounts/report.js'
import type { Host, Hosts } from '../hosts/hosts.js'
import type { Ledger, Source } from './ledger.js'
import type { ParkedEvents } from './parked-events.js'

/** What a waiting event costs besides its frame. */
const OVERHEAD_BYTES = 2_000
/** Beyond this in memory, over all hosts, one that has an event waiting may add no other. */
const CROWDED_BYTES = 32 << 20
/** Half of what makes a host's socket go unread, so that events are parked before that. */
const PRESSURE = { bytes: CROWDED_BYTES / 2, hostBytes: 2 << 20, hostEvents: 10_000 }
/** How long events stay in memory: under pressure, and at most. */
const PARK_AFTER_MS = { least: 1_000, most: 30_000 }
const MAX_PARKED_LINES = 50_000

export interface Waiter extends Source {
  event: RepoEvent
  since: number
  /** Tells the host's intake that the event no longer takes memory. */
  done?(): void
}

/** The waiting events of one account from one host, in order: first the parked ones, then those in memory. */
export interface Line {
  readonly host: Host
  readonly did: string
  readonly parked: number[]
  readonly held: Waiter[]
  /** By `performance.now()`. */
  readonly openedAt: number
  /** When the first of them arrived. */
  since: number
  /** Only while this is set may events be parked, since at other times the first is being judged. */
  isLookingUp: boolean
  /** Why the last lookup failed. */
  failure?: string
}

interface HostLines {
  lines: Map<string, Line>
  heldBytes: number
  parkedBytes: number
}

/**
 * Events that cannot be judged yet. They wait in memory, holding their host's cursor back. Those that
 * wait long or take much room are parked in Postgres. Once that is full too, their host goes unread.
 */
export class WaitingRoom {
  heldBytes = 0
  parkedBytes = 0
  readonly #hosts = new Map<Host, HostLines>()
  /** The lines that have events in memory, and those that have parked ones. */
  readonly #holding = new Set<Line>()
  readonly #parking = new Set<Line>()
  #lastId = 0

  constructor(
    private readonly store: ParkedEvents,
    private readonly ledger: Ledger,
    private readonly maxParkedBytes: number,
  ) {}

  get isCrowded(): boolean {
    return this.heldBytes > CROWDED_BYTES
  }

  /** The age of the oldest waiting event. */
  get longestWaitMs(): number {
    const now = Date.now()
    return [...this.#holding, ...this.#parking].reduce(
      (most, { since }) => Math.max(most, now - since),
      0,
    )
  }

  /** Returns the lines that were parked before the relay started. */
  async restore(hosts: Hosts): Promise<Line[]> {
    for (const { id, hostId, did, since, bytes } of await this.store.list()) {
      this.#lastId = id
      const host = hosts.byId.get(hostId)
      if (!host) continue
      host.eventsSeen++
      host.waiting++
      this.#addParked(this.lineOf(host, did) ?? this.#open(host, did, since), id, bytes)
    }
    return [...this.#parking]
  }

  lineOf(host: Host, did: string): Line | undefined {
    return this.#hosts.get(host)?.lines.get(did)
  }

  /** Of the events from `home` or, if the account's host is not known, from any. */
  waitOf(did: string, home?: Host): Wait | undefined {
    const line = (home ? [home] : [...this.#hosts.keys()])
      .map((host) => this.lineOf(host, did))
      .find(Boolean)
    if (!line) return undefined
    const events = line.parked.length + line.held.length
    return { events, since: new Date(line.since), reason: line.failure }
  }

  /** Returns the line if the event has opened it. */
  add(
    { host, seq, progress }: Source,
    { did, frame }: RepoEvent,
    done: () => void,
  ): Line | undefined {
    // A frame is a view of all that the socket read with it, which must not wait too.
    const event = decodeFrame(Buffer.from(frame)) as RepoEvent
    const since = Date.now()
    const open = this.lineOf(host, did)
    const line = open ?? this.#open(host, did, since)
    line.held.push({ host, seq, progress, event, since, done })
    host.waiting++
    this.#holding.add(line)
    this.#count(host, 'heldBytes', frame.length + OVERHEAD_BYTES)
    return open ? undefined : line
  }

  async first({ host, parked: [parkedId], held }: Line): Promise<Waiter> {
    if (parkedId === undefined) return held[0] as Waiter
    const { frame, since } = await this.store.get(parkedId)
    const event = decodeFrame(frame) as RepoEvent
    return { host, seq: event.seq, parkedId, event, since }
  }

  /** Removes the first event. A line that is then empty is closed. */
  shift(line: Line, { parkedId, event }: Waiter): void {
    const { host, did, parked, held } = line
    host.waiting--
    if (parkedId) {
      parked.shift()
      if (parked.length === 0) this.#parking.delete(line)
      this.#count(host, 'parkedBytes', -event.frame.length - OVERHEAD_BYTES)
    } else {
      this.#letGo(line, 1)
    }
    if (parked.length + held.length > 0) return
    const { lines } = this.#hosts.get(host) as HostLines
    lines.delete(did)
    if (lines.size === 0) this.#hosts.delete(host)
  }

  /** Parks what should no longer be in memory. `isStalled` says whether a lookup is known to be slow. */
  sweep(isStalled: (did: string) => boolean): void {
    const now = Date.now()
    for (const line of this.#holding) {
      if (!line.isLookingUp || !this.#hasRoomFor(line)) continue
      const waitedMs = now - line.since
      const isSlow = waitedMs > PARK_AFTER_MS.least || line.failure || isStalled(line.did)
      if (waitedMs > PARK_AFTER_MS.most || (isSlow && this.#isPressed(line.host))) this.#park(line)
    }
  }

  #isPressed(host: Host): boolean {
    return (
      this.heldBytes > PRESSURE.bytes ||
      (this.#hosts.get(host) as HostLines).heldBytes > PRESSURE.hostBytes ||
      host.progress.inFlight > PRESSURE.hostEvents
    )
  }

  #hasRoomFor(line: Line): boolean {
    return (
      this.store.unsavedBytes < CROWDED_BYTES &&
      this.parkedBytes < this.maxParkedBytes &&
      (this.#hosts.get(line.host) as HostLines).parkedBytes < this.maxParkedBytes / 4 &&
      (this.#parking.size < MAX_PARKED_LINES || this.#parking.has(line))
    )
  }

  #park(line: Line): void {
    for (const waiter of line.held) {
      const { did, frame } = waiter.event
      const id = ++this.#lastId
      this.ledger.park(waiter, { id, hostId: line.host.id, since: waiter.since, did, frame })
      this.#addParked(line, id, frame.length)
    }
    this.#letGo(line, line.held.length)
  }

  #addParked(line: Line, id: number, bytes: number): void {
    line.parked.push(id)
    this.#parking.add(line)
    this.#count(line.host, 'parkedBytes', bytes + OVERHEAD_BYTES)
  }

  #letGo(line: Line, count: number): void {
    for (const { event, done } of line.held.splice(0, count)) {
      this.#count(line.host, 'heldBytes', -event.frame.length - OVERHEAD_BYTES)
      done?.()
    }
    if (line.held.length === 0) this.#holding.delete(line)
  }

  #open(host: Host, did: string, since: number): Line {
    const own = this.#hosts.get(host) ?? { lines: new Map(), heldBytes: 0, parkedBytes: 0 }
    const openedAt = performance.now()
    const line = { host, did, parked: [], held: [], openedAt, since, isLookingUp: false }
    this.#hosts.set(host, own)
    own.lines.set(did, line)
    return line
  }

  #count(host: Host, place: 'heldBytes' | 'parkedBytes', bytes: number): void {
    const own = this.#hosts.get(host) as HostLines
    own[place] += bytes
    this[place] += bytes
  }
}
