import { setTimeout as sleep } from 'node:timers/promises'
import { FirehoseSocket, type Frame, subscribeReposUrl } from '@aloft/firehose'
import { type HostAddress, type OutboundGuard, originOf } from '@aloft/network'
import { describeError, type Logger } from '@aloft/service'
import { USER_AGENT } from '../config.js'
import type { Pipeline } from '../ingest/pipeline.js'
import type { EventLog } from '../log/event-log.js'
import type { Host, Hosts } from './hosts.js'

const OFFLINE_AFTER_FAILURES = 16
/** Beyond either of these, a host's socket is not read until its events have been dealt with. */
const HOST_BACKLOG_BYTES = 4 << 20
const HOST_BACKLOG_EVENTS = 20_000

export function redialDelayMs(failures: number): number {
  return failures >= OFFLINE_AFTER_FAILURES ? 600_000 : Math.min(30_000, 100 * 1.5 ** failures)
}

interface Link {
  socket?: FirehoseSocket
  backlogBytes: number
  /** Cuts the wait before the next dial short. */
  hurry: AbortController
}

/** Keeps one connection to each host, and feeds the pipeline no faster than it can work. */
export class Crawler {
  readonly #links = new Map<Host, Link>()
  readonly #paused = new Set<Host>()
  #stopped = false

  constructor(
    private readonly hosts: Hosts,
    private readonly guard: OutboundGuard,
    private readonly pipeline: Pipeline,
    private readonly events: EventLog,
    private readonly log: Logger,
  ) {
    events.on('synced', () => {
      for (const host of this.#paused) this.#regulate(host)
    })
  }

  start(): void {
    for (const host of this.hosts.byId.values()) if (host.status !== 'idle') this.#dial(host)
  }

  /** A new host is read from cursor 0, so that even its first event is heard. */
  async crawl(address: HostAddress, accountLimit?: number): Promise<void> {
    this.guard.check(new URL(originOf(address)))
    this.#dial(await this.hosts.add(address, accountLimit))
  }

  isConnected(host: Host): boolean {
    return this.#links.get(host)?.socket?.isOpen ?? false
  }

  stop(): void {
    this.#stopped = true
    for (const { socket, hurry } of this.#links.values()) {
      socket?.close('the relay is stopping')
      hurry.abort()
    }
  }

  #dial(host: Host): void {
    const link = this.#links.get(host)
    if (host.status === 'idle') this.hosts.setStatus(host, 'active')
    if (link) link.hurry.abort()
    else void this.#stayConnected(host, { backlogBytes: 0, hurry: new AbortController() })
  }

  async #stayConnected(host: Host, link: Link): Promise<void> {
    this.#links.set(host, link)
    for (let failures = 0; !this.#stopped && host.status !== 'idle'; failures++) {
      const { cursor } = host.progress
      const dialledAt = Date.now()
      link.hurry = new AbortController()
      const reason = await this.#connect(host, link).catch(describeError)
      if (this.#stopped) break
      host.lastError = reason
      this.log.info({ host: host.hostname, reason }, 'lost a host')
      if (host.progress.cursor > cursor || Date.now() - dialledAt > 60_000) failures = 0
      if (failures >= OFFLINE_AFTER_FAILURES && host.status === 'active')
        this.hosts.setStatus(host, 'offline')
      await sleep(redialDelayMs(failures), undefined, { signal: link.hurry.signal }).catch(
        () => undefined,
      )
    }
    this.#links.delete(host)
  }

  async #connect(host: Host, link: Link): Promise<string> {
    const url = subscribeReposUrl(originOf(host), host.progress.cursor)
    this.guard.check(url)
    link.socket = new FirehoseSocket(url, {
      userAgent: USER_AGENT,
      lookup: this.guard.lookup,
      onFrame: (frame, bytes) => this.#receive(host, link, frame, bytes),
    })
    return link.socket.closed
  }

  #receive(host: Host, link: Link, frame: Frame, bytes: number): void {
    if (frame.type === 'error') {
      // The host has lost its sequence. That may pass, so the cursor is kept for a person to judge.
      if (frame.error === 'FutureCursor') this.hosts.setStatus(host, 'idle')
      link.socket?.close(`the host sent ${frame.error.slice(0, 64)}`)
    } else if (
      frame.type !== 'info' &&
      frame.type !== 'unknown' &&
      host.progress.begin(frame.seq)
    ) {
      link.backlogBytes += bytes
      this.pipeline.submit(host, frame, () => {
        link.backlogBytes -= bytes
        if (this.#paused.has(host)) this.#regulate(host)
      })
      this.#regulate(host)
    }
  }

  #regulate(host: Host): void {
    const { socket, backlogBytes = 0 } = this.#links.get(host) ?? {}
    if (
      this.events.isBacklogged ||
      backlogBytes > HOST_BACKLOG_BYTES ||
      host.progress.inFlight > HOST_BACKLOG_EVENTS
    ) {
      this.#paused.add(host)
      socket?.pause()
    } else if (this.#paused.delete(host)) {
      socket?.resume()
    }
  }
}
