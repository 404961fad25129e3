import { setTimeout as sleep } from 'node:timers/promises'
import { FirehoseSocket, subscribeReposUrl } from '@aloft/firehose'
import { type OutboundGuard, originOf } from '@aloft/network'
import { describeError, type Logger } from '@aloft/service'
import { USER_AGENT } from '../config.js'
import { namesRelay } from './admission.js'
import type { Host, Hosts } from './hosts.js'
import type { Intake } from './intake.js'

const OFFLINE_AFTER_FAILURES = 16

function redialDelayMs(failures: number): number {
  return failures >= OFFLINE_AFTER_FAILURES ? 600_000 : Math.min(30_000, 100 * 1.5 ** failures)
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
  #stopped = false

  constructor(
    private readonly hosts: Hosts,
    private readonly guard: OutboundGuard,
    private readonly intakeFor: (host: Host) => Intake,
    private readonly log: Logger,
  ) {}

  /** Brings the connections in line with the bans, and dials at once any that are waiting. */
  review(hosts: Iterable<Host> = this.hosts.byId.values()): void {
    for (const host of hosts) {
      const link = this.#links.get(host) ?? {
        intake: this.intakeFor(host),
        hurry: new AbortController(),
        isRunning: false,
      }
      this.#links.set(host, link)
      if (!this.#isWanted(host)) this.hangUp(host, 'the host is idle or banned')
      if (link.isRunning) link.hurry.abort()
      else void this.#stayConnected(host, link)
    }
  }

  /** A new host is read from cursor 0, so that even its first event is heard. */
  crawl(host: Host): void {
    if (host.status === 'idle') this.hosts.update(host, { status: 'active' })
    this.review([host])
  }

  hangUp(host: Host, reason: string): void {
    const link = this.#links.get(host)
    link?.socket?.close(reason)
    link?.intake.attach(undefined)
  }

  stateOf(host: Host): { connected: boolean; waitingFor?: string } {
    const link = this.#links.get(host)
    return { connected: link?.socket?.isOpen ?? false, waitingFor: link?.intake.waitingFor }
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
    for (let failures = 0; this.#isWanted(host); failures++) {
      const { cursor } = host.progress
      const dialledAt = Date.now()
      link.hurry = new AbortController()
      const reason = await this.#connect(host, link).catch(describeError)
      link.intake.attach(undefined)
      if (this.#stopped) break
      host.lastError = reason
      this.log.info({ host: host.hostname, reason }, 'lost a host')
      if (host.progress.cursor > cursor || Date.now() - dialledAt > 60_000) failures = 0
      if (failures >= OFFLINE_AFTER_FAILURES && host.status === 'active')
        this.hosts.update(host, { status: 'offline' })
      await sleep(redialDelayMs(failures), undefined, { signal: link.hurry.signal }).catch(
        () => undefined,
      )
    }
    link.isRunning = false
  }

  async #connect(host: Host, link: Link): Promise<string> {
    const url = subscribeReposUrl(originOf(host), host.progress.cursor)
    this.guard.check(url)
    const socket: FirehoseSocket = new FirehoseSocket(url, {
      userAgent: USER_AGENT,
      lookup: this.guard.lookup,
      onOpen: ({ server }) => {
        if (!namesRelay(server)) return
        this.hosts.update(host, { status: 'banned' })
        socket.close('the host is a relay')
      },
      onFrame: (frame, bytes) => {
        if (frame.type === 'error') {
          // The host has lost its sequence. That may pass, so the cursor is kept for a person to judge.
          if (frame.error === 'FutureCursor') this.hosts.update(host, { status: 'idle' })
          socket.close(`the host sent ${frame.error.slice(0, 64)}`)
        } else if (frame.type !== 'info' && frame.type !== 'unknown') {
          link.intake.receive(frame, bytes)
        }
      },
    })
    link.socket = socket
    link.intake.attach(socket)
    return socket.closed
  }
}
