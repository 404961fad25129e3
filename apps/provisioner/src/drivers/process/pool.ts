import { availableParallelism } from 'node:os'
import type { Logger } from '@aloft/service'
import { Host, type HostLimits } from './host.js'
import { Line } from './line.js'

/** How many PDSes are, or are about to be, open. */
export interface Demand {
  sharing: number
  dedicated: number
}

/** The share of one process's places that is kept free. */
const SPARE_ROOM = 0.1

/** The processes. It keeps enough of them loaded that an order does not wait for one. */
export class Pool {
  readonly #hosts = new Set<Host>()
  readonly #stopping = new Set<Promise<void>>()
  /** Loading is bound by CPU. Too many at once would all be late. */
  readonly #starts = new Line(Math.max(2, availableParallelism()))
  #isClosed = false

  constructor(
    readonly perProcess: number,
    private readonly limits: HostLimits,
    private readonly log: Logger,
    private readonly demand: () => Demand,
    private readonly onCrash: () => void,
  ) {}

  get hosts(): Host[] {
    return [...this.#hosts]
  }

  /** The caller must open a PDS in it at once, which is what takes the place. */
  hostFor(isAlone: boolean): Host {
    if (this.#isClosed) throw new Error('The provisioner is stopping')
    const shared = this.#sharedByFullness()
    if (isAlone) {
      const host = shared.find(({ occupants }) => occupants.size === 0) ?? this.#launch()
      host.isShared = false
      return host
    }
    // The fullest is filled first, so that others can empty. A burst is spread over the cores.
    const [host] = shared
      .slice(0, this.#needed(this.demand()))
      .filter(({ occupants }) => occupants.size < this.perProcess)
      .sort((a, b) => +b.isLoaded - +a.isLoaded || a.openings.length - b.openings.length)
    return host ?? this.#launch()
  }

  /** Called every second. It starts the processes that are needed and stops those that are not. */
  tick(): void {
    if (this.#isClosed) return
    for (const host of this.#hosts) {
      host.tick()
      if (!host.isShared && host.occupants.size === 0) this.#stop(host)
    }
    const demand = this.demand()
    const shared = this.#sharedByFullness()
    const used = shared.filter(({ occupants }) => occupants.size > 0).length
    // Where dedicated plans are sold, the next such order needs a whole process.
    const spare = demand.dedicated > 0 && this.perProcess > 1 ? 1 : 0
    const wanted = Math.max(used, this.#needed(demand)) + spare
    for (const host of shared.slice(wanted)) this.#stop(host)
    for (let count = shared.length; count < wanted; count++) this.#launch()
  }

  async close(): Promise<void> {
    this.#isClosed = true
    for (const host of this.#hosts) this.#stop(host)
    await Promise.all(this.#stopping)
  }

  #needed({ sharing }: Demand): number {
    return this.perProcess === 1 ? 0 : Math.ceil(sharing / this.perProcess + SPARE_ROOM)
  }

  #sharedByFullness(): Host[] {
    return this.hosts
      .filter(({ isShared }) => isShared)
      .map((host) => ({ host, size: host.occupants.size }))
      .sort((a, b) => b.size - a.size)
      .map(({ host }) => host)
  }

  #launch(): Host {
    const host = new Host(this.#starts, this.limits, this.log, ({ reason }) => {
      if (!this.#hosts.delete(host)) return
      this.onCrash()
      this.log.warn({ pid: host.pid, reason, pdses: host.occupants.size }, 'a PDS process ended')
    })
    this.#hosts.add(host)
    return host
  }

  #stop(host: Host): void {
    this.#hosts.delete(host)
    const stopping = host.stop().finally(() => this.#stopping.delete(stopping))
    this.#stopping.add(stopping)
  }
}
