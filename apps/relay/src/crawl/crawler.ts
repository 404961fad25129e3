import { setTimeout as sleep } from 'node:timers/promises'
import { FirehoseSocket, subscribeReposUrl } from '@aloft/firehose'
import { type OutboundGuard, originOf } from '@aloft/network'
import { type Backoff, backoffMs } from '@aloft/pacing'
import { describeError, type Logger } from '@aloft/service'
import pLimit from 'p-limit'
import { USER_AGENT } from '../config.js'
import { namesRelay } from '../hosts/admission.js'
import type { Host, Hosts } from '../hosts/hosts.js'
import { Progress } from '../hosts/progress.js'
import type { LinkState } from '../hosts/report.js'
import type { Intake } from './intake.js'
import { firstMissedSeq, isRenumbered } from './renumbering.js'

const OFFLINE_AFTER_FAILURES = 16
/** So that a start with thousands of hosts is not thousands of lookups and handshakes at once. */
export const MAX_DIALS = 64

const NOT_WANTED = 'the host is idle or banned'

export interface Pace {
  redialDelayMs(failures: number): number
  pingMs?: number
}

const REDIAL_BACKOFF: Backoff = { firstMs: 100, longestMs: 30_000, factor: 1.5 }
const PACE: Pace = {
  redialDelayMs: (failures) =>
    failures >= OFFLINE_AFTER_FAILURES ? 600_000 : backoffMs(REDIAL_BACKOFF, failures + 1),
}

interface Link {
  socket?: FirehoseSocket
  intake: Intake
  /** Cuts the wait before the next dial short. */
  hurry: AbortController
  isRunning: boolean
}

/** Keeps one connection to each host that is neither idle nor banned. */
export class Crawler {
  readonly #links = new Map<Host, Link>()
  readonly #inDialTurn = pLimit(MAX_DIALS)
  #stopped = false

  constructor(
    private readonly hosts: Hosts,
    private readonly guard: OutboundGuard,
    private readonly intakeFor: (host: Host) => Intake,
    private readonly log: Logger,
    private readonly pace: Pace = PACE,
  ) {}

  /** Brings the connections in line with the bans, and dials at once any that are waiting. */
  review(hosts: Iterable<Host> = this.hosts.byId.values()): void {
    // Offline hosts go last, since each may hold its turn to dial for a whole timeout.
    const isOffline = (host: Host): number => Number(host.status === 'offline')
    for (const host of [...hosts].sort((a, b) => isOffline(a) - isOffline(b))) {
      const link = this.#links.get(host) ?? {
        intake: this.intakeFor(host),
        hurry: new AbortController(),
        isRunning: false,
      }
      this.#links.set(host, link)
      if (!this.#isWanted(host)) this.hangUp(host, NOT_WANTED)
      if (link.isRunning) link.hurry.abort()
      else void this.#stayConnected(host, link)
    }
  }

  /** A new host is read from cursor 0, so that even its first event is seen. */
  crawl(host: Host): void {
    if (host.status === 'idle') this.hosts.update(host, { status: 'active' })
    this.review([host])
  }

  hangUp(host: Host, reason: string): void {
    const link = this.#links.get(host)
    link?.socket?.close(reason)
    link?.intake.attach(undefined)
  }

  stateOf(host: Host): LinkState {
    const { socket, intake } = this.#links.get(host) ?? {}
    return {
      connected: socket?.isOpen ?? false,
      waitingFor: intake?.waitingFor,
      lagMs: intake?.lagMs,
    }
  }

  stop(): void {
    this.#stopped = true
    this.review()
  }

  #isWanted({ status, hostname }: Host): boolean {
    return (
      !this.#stopped &&
      status !== 'idle' &&
      status !== 'banned' &&
      !this.hosts.isDomainBanned(hostname)
    )
  }

  async #stayConnected(host: Host, link: Link): Promise<void> {
    link.isRunning = true
    let failures = host.status === 'offline' ? OFFLINE_AFTER_FAILURES : 0
    for (; this.#isWanted(host); failures++) {
      const { cursor } = host.progress
      link.hurry = new AbortController()
      const dialled = await this.#inDialTurn(() => this.#dial(host, link)).catch((error) => ({
        closed: describeError(error),
      }))
      const dialledAt = Date.now()
      const reason = await dialled.closed
      link.intake.attach(undefined)
      if (this.#stopped) break
      host.lastError = reason
      this.log.info({ host: host.hostname, reason }, 'lost a host')
      if (host.progress.cursor > cursor || Date.now() - dialledAt > 60_000) failures = 0
      if (failures >= OFFLINE_AFTER_FAILURES && host.status === 'active')
        this.hosts.update(host, { status: 'offline' })
      await sleep(this.pace.redialDelayMs(failures), undefined, {
        signal: link.hurry.signal,
      }).catch(() => undefined)
    }
    link.isRunning = false
  }

  /** Returns once the handshake has ended, either way. */
  async #dial(host: Host, link: Link): Promise<{ closed: Promise<string> | string }> {
    if (!this.#isWanted(host)) return { closed: NOT_WANTED }
    const opened = Promise.withResolvers<void>()
    const { cursor } = host.progress
    // Once a connection has passed the cursor, a lower seq is out of order and no new numbering.
    let mayBeRenumbered = true
    const url = subscribeReposUrl(originOf(host), cursor)
    this.guard.check(url)
    const socket: FirehoseSocket = new FirehoseSocket(url, {
      userAgent: USER_AGENT,
      lookup: this.guard.lookup,
      pingMs: this.pace.pingMs,
      onOpen: ({ server }) => {
        opened.resolve()
        if (!namesRelay(server)) return
        this.hosts.update(host, { status: 'banned' })
        socket.close('the host is a relay')
      },
      onFrame: (frame, bytes) => {
        if (frame.type === 'error') {
          // The host has lost its sequence. That may pass, so the cursor is kept for a person to judge.
          if (frame.error === 'FutureCursor') this.hosts.update(host, { status: 'idle' })
          socket.close(`the host sent ${frame.error.slice(0, 64)}`)
        } else if (frame.type === 'unknown') {
          link.intake.skip('unknown-type')
        } else if (frame.type !== 'info') {
          if (frame.seq > cursor) mayBeRenumbered = false
          if (mayBeRenumbered && isRenumbered(host, frame)) {
            mayBeRenumbered = false
            link.intake.holdUntil(this.#renumber(host, socket, frame.seq))
          }
          link.intake.receive(frame, bytes)
        }
      },
    })
    link.socket = socket
    link.intake.attach(socket)
    await Promise.race([opened.promise, socket.closed])
    return { closed: socket.closed }
  }

  /** Follows a host whose `seq` has gone back to `seq` or below, from the first event that we lack. */
  async #renumber(host: Host, socket: FirehoseSocket, seq: number): Promise<void> {
    const { progress } = host
    const first = await firstMissedSeq(host, seq, this.guard)
    if (host.progress !== progress || this.#stopped) return
    this.log.warn(
      { host: host.hostname, from: progress.cursor, to: first },
      "a host's seq went back",
    )
    host.renumberings++
    this.hosts.update(host, { progress: new Progress(first - 1, []) })
    if (first < seq || !socket.isOpen) this.hangUp(host, 'the host has renumbered its events')
  }
}
