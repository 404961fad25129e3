import { once } from 'node:events'
import { rm } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { ApiClient } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import { subscribeReposUrl } from '@aloft/firehose'
import { Supervisor } from '@aloft/processes'
import { ADMIN_PASSWORD, freePortRange, serviceEnv, tempPath } from '@aloft/testnet'
import { WebSocket } from 'ws'
import type { Hosts } from './hosts.ts'

const STALL_MS = 60_000
const CRAWLS_AT_ONCE = 16

/** A relay process in strict mode, with its log synced, that follows `hosts` and feeds one consumer. */
export class Rig {
  /** The relay's connection to each host. */
  sockets: WebSocket[] = []
  received = 0
  onEvent?: (received: number) => void
  readonly url: string
  readonly #child: Supervisor
  #awaited?: { count: number; resolve(): void }

  private constructor(url: string, child: Supervisor) {
    this.url = url
    this.#child = child
  }

  static async start(hosts: Hosts, settings: Record<string, string> = {}): Promise<Rig> {
    const address = `127.0.0.1:${await freePortRange()}`
    const env = {
      ...(await serviceEnv()),
      LISTEN: address,
      PLC_URL: hosts.plcUrl,
      OUTBOUND_HOSTS: 'loopback',
      RELAY_RATE_LIMITS: 'off',
      // The commits are kept between runs, so they may be old.
      RELAY_FIRST_READ_MAX_AGE: 'off',
      RELAY_PLC_RPS: '0',
      RELAY_DEFAULT_ACCOUNT_LIMIT: '10000000',
      RELAY_PERSIST_DIR: tempPath(),
      NODE_EXTRA_CA_CERTS: hosts.certificate,
      NODE_OPTIONS: process.env.RELAY_NODE_OPTIONS,
      ...settings,
    }
    const module = new URL(import.meta.resolve('@aloft/relay/main'))
    // Without flags, as `aloft serve` runs it.
    const child = new Supervisor({ name: 'relay', module, env, logFile: tempPath(), nodeFlags: [] })
    await child.start()
    const rig = new Rig(`http://${address}`, child)
    for (let at = 0; at < hosts.urls.length; at += CRAWLS_AT_ONCE)
      await Promise.all(hosts.urls.slice(at, at + CRAWLS_AT_ONCE).map((url) => rig.#crawl(url)))
    rig.sockets = await hosts.subscribers()
    const consumer = new WebSocket(subscribeReposUrl(rig.url))
    consumer.on('message', () => rig.#count())
    await once(consumer, 'open')
    return rig
  }

  /** Sends the first host's frames as fast as they go, and waits until the consumer has them all. */
  send(frames: Buffer[]): Promise<void> {
    const until = this.received + frames.length
    for (const frame of frames) this.sockets[0]?.send(frame)
    return this.reaches(until)
  }

  /** The same, and returns the relay's CPU for each, in µs. */
  async flood(frames: Buffer[]): Promise<number> {
    const began = await this.cpuMicros()
    await this.send(frames)
    return ((await this.cpuMicros()) - began) / frames.length
  }

  /** Waits until the consumer has had `count` events. */
  async reaches(count: number): Promise<void> {
    if (this.received >= count) return
    const { promise, resolve, reject } = Promise.withResolvers<void>()
    this.#awaited = { count, resolve }
    let before = this.received
    const watch = setInterval(() => {
      if (this.received === before) reject(new Error(`${count - before} commits did not arrive`))
      before = this.received
    }, STALL_MS)
    await promise.finally(() => clearInterval(watch))
  }

  /** Waits until every consumer has been sent all that the log holds. */
  async untilAllSent(): Promise<void> {
    const client = new ApiClient({ url: this.url, token: ADMIN_PASSWORD })
    while ((await client.call(relay.consumers)).some(({ bytes_behind }) => bytes_behind > 0))
      await sleep(20)
  }

  /** In µs, in the kernel too: of every thread, and of the one that keeps the order and the log. */
  async cpuTimes(): Promise<{ all: number; main: number }> {
    const metric = await this.#metrics()
    return {
      all: metric('process_cpu_seconds_total') * 1e6,
      main: metric('aloft_relay_main_thread_cpu_seconds_total') * 1e6,
    }
  }

  async cpuMicros(): Promise<number> {
    return (await this.cpuTimes()).all
  }

  /** How many commits the worker threads have verified. */
  async offloaded(): Promise<number> {
    return (await this.#metrics())('aloft_relay_batched_commits_total{thread="worker"}')
  }

  async residentMiB(): Promise<number> {
    return (await this.#metrics())('process_resident_memory_bytes') / 2 ** 20
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#child.stop()
    await rm(this.#child.spec.env.RELAY_PERSIST_DIR as string, { recursive: true })
  }

  #count(): void {
    this.onEvent?.(this.received + 1)
    if (++this.received === this.#awaited?.count) this.#awaited.resolve()
  }

  async #metrics(): Promise<(name: string) => number> {
    const text = await (await fetch(`${this.url}/metrics`)).text()
    return (name) => Number(new RegExp(`^${name} (\\S+)`, 'm').exec(text)?.[1])
  }

  async #crawl(hostname: string): Promise<void> {
    const answer = await fetch(`${this.url}/admin/pds/requestCrawl`, {
      method: 'POST',
      headers: { authorization: `Bearer ${ADMIN_PASSWORD}`, 'content-type': 'application/json' },
      body: JSON.stringify({ hostname }),
    })
    if (!answer.ok) throw new Error(await answer.text())
  }
}
