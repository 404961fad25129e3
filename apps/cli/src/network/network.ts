import { availableParallelism } from 'node:os'
import { ApiClient, nullIfMissing } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import { describeError, Supervisor } from '@aloft/processes'
import pLimit from 'p-limit'
import type { NetworkStatus } from './control.js'
import type { PartName } from './layout.js'
import { startNameServer } from './name-server.js'
import type { Plan } from './plan.js'

const OPEN_PDS_ACCOUNTS = 1_000_000
const STORES: PartName[] = ['postgres', 'redis']
const STORELESS: PartName[] = [...STORES, 'pds', 'stripe', 'mail']
/** Starting is bound by CPU. The slowest parts go first, so that no core is idle at the end. */
const START_ORDER: PartName[] = [
  ...STORES,
  'pds',
  'plc',
  'relay',
  'billing',
  'gateway',
  'indexer',
  'stripe',
  'mail',
  // Last, since it starts the customers' PDSes, which would take the CPU from any part after it.
  'provisioner',
]

/** The processes of a local network. */
export class Network {
  readonly #parts: Map<PartName, Supervisor>
  #started = false
  #nameServer?: Disposable

  constructor(
    private readonly plan: Plan,
    parts: PartName[],
    private readonly say: (line: string) => void,
  ) {
    const supervise = (name: PartName): Supervisor =>
      new Supervisor({
        ...plan.specs[name],
        onCrash: (reason) => say(`! ${name} ended (${reason}); restarting it`),
      })
    this.#parts = new Map(parts.map((name) => [name, supervise(name)]))
  }

  async start(): Promise<void> {
    const began = performance.now()
    this.#nameServer = await startNameServer(this.plan.nameServer([...this.#parts.keys()]))
    const starts = new Map<PartName, Promise<void>>()
    const startOne = async (name: PartName, part: Supervisor): Promise<void> => {
      if (!STORELESS.includes(name)) await Promise.all(STORES.map((store) => starts.get(store)))
      await part.start().catch((error: unknown) => {
        throw new Error(`${describeError(error)}\nIts log is ${part.spec.logFile}`)
      })
      this.say(`✓ ${name.padEnd(12)}${((performance.now() - began) / 1000).toFixed(1)} s`)
    }
    const limit = pLimit(availableParallelism() + 1)
    const inOrder = [...this.#parts].sort(
      ([a], [b]) => START_ORDER.indexOf(a) - START_ORDER.indexOf(b),
    )
    for (const [name, part] of inOrder) starts.set(name, limit(startOne, name, part))
    await Promise.all(starts.values()).finally(limit.clearQueue)
    if (this.#parts.has('pds') && this.#parts.has('relay')) await this.#introducePds()
    this.#started = true
  }

  async stop(): Promise<void> {
    this.#started = false
    this.#nameServer?.[Symbol.dispose]()
    await this.#each(
      (name) => !STORES.includes(name),
      (part) => part.stop(),
    )
    await this.#each(
      (name) => STORES.includes(name),
      (part) => part.stop(),
    )
  }

  status(): NetworkStatus {
    const parts = [...this.#parts]
    const urls = Object.entries(this.plan.urls)
      .filter(
        ([name]) =>
          this.#parts.has(name as PartName) || (name === 'plc' && this.plan.plcIsExternal),
      )
      .map(([name, url]) => [name === 'gateway' ? 'web' : name, url])
    return {
      ready: this.#started && parts.every(([, { pid }]) => pid),
      urls: Object.fromEntries(urls),
      pids: {
        up: process.pid,
        ...Object.fromEntries(parts.flatMap(([name, { pid }]) => (pid ? [[name, pid]] : []))),
      },
      queue: this.plan.queue,
      dnsServers: this.plan.dnsServers,
      adminPassword: this.plan.adminPassword,
    }
  }

  #each(
    test: (name: PartName) => boolean,
    act: (part: Supervisor, name: PartName) => Promise<void>,
  ): Promise<unknown> {
    return Promise.all(
      [...this.#parts].filter(([name]) => test(name)).map(([name, part]) => act(part, name)),
    )
  }

  /** Once only, so that what an admin later decides about it stands. */
  async #introducePds(): Promise<void> {
    const { urls, adminPassword } = this.plan
    const host = new URL(urls.pds ?? '').host
    const client = new ApiClient({ url: urls.relay, token: adminPassword })
    try {
      const known = client.call(relay.getHostStatus, { query: { hostname: host } })
      if (await known.catch(nullIfMissing)) return
      await client.call(relay.addHost, { body: { hostname: host } })
      await client.call(relay.changeLimits, { body: { host, repo_limit: OPEN_PDS_ACCOUNTS } })
    } catch (error) {
      this.say(`! The relay will not follow the open PDS: ${describeError(error)}`)
    }
  }
}
