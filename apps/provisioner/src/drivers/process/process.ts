import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { readdir, rm } from 'node:fs/promises'
import { connect } from 'node:net'
import { availableParallelism } from 'node:os'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { type PdsOptions, type PdsSecrets, pdsProcess, pdsUrl, pdsVersion } from '@aloft/pds'
import { Supervisor, waitForFreePort } from '@aloft/processes'
import { describeError, type Logger } from '@aloft/service'
import { LRUCache } from 'lru-cache'
import pLimit from 'p-limit'
import { ACCOUNTS_FILE, folderBytes } from '../../archive/pds-folder.js'
import type { Task, TaskResult } from '../../archive/task.js'
import type { SettingsFor } from '../../config.js'
import type { Pds } from '../../db/tables.js'
import {
  type Access,
  type Deployment,
  type Driver,
  namesOf,
  type Outcome,
  TaskFailed,
} from '../driver.js'
import { fingerprint, pdsOptions, releaseOf } from '../pds-options.js'
import type { Ports } from './ports.js'

const ORPHAN_WAIT_MS = 10_000
const LISTEN_WAIT_MS = 2_000

interface Child {
  supervisor: Supervisor
  /** Of its options. A change to them takes a restart. */
  fingerprint: string
  hostname: string
  names: string[]
  /** Its port, once it is ready. */
  started: Promise<number>
}

/** Runs each PDS as a child of the provisioner, with its own folder and port. */
export class ProcessDriver implements Driver {
  readonly name = 'process'
  readonly ownsProcesses = true
  readonly version = pdsVersion()
  readonly release: string
  readonly #children = new Map<string, Child>()
  /** Starting is bound by CPU. Too many at once would all be late. */
  readonly #inTurn = pLimit(Math.max(4, availableParallelism()))
  readonly #diskBytes = new LRUCache<string, number>({
    max: 10_000,
    ttl: 30_000,
    fetchMethod: (id) => folderBytes(this.#folder(id)),
  })

  constructor(
    private readonly ports: Ports,
    private readonly settings: SettingsFor<'process'>,
    private readonly log: Logger,
  ) {
    this.release = releaseOf(settings, this.version)
  }

  async deploy(pds: Pds, secrets: PdsSecrets, signal: AbortSignal): Promise<Deployment> {
    const { id, hostname } = pds
    const options: PdsOptions = {
      ...pdsOptions(pds, secrets, this.settings),
      hostname: this.settings.ALOFT_ENV === 'production' ? hostname : undefined,
      port: await this.ports.claim(id),
      dataDir: this.#folder(id),
    }
    // An empty PDS would pass for healthy, and its backups would in time push out the good ones.
    if (pds.url && !existsSync(join(options.dataDir, ACCOUNTS_FILE)))
      throw new Error(
        "The PDS's data is missing. Restore a backup, or have the operator check its disk.",
      )
    signal.throwIfAborted()
    let child = this.#children.get(id)
    if (child?.fingerprint !== fingerprint(options)) {
      child = this.#start(pds, options, child)
      this.#children.set(id, child)
    }
    try {
      await child.started
    } catch (error) {
      this.#children.delete(id)
      throw error
    }
    return { url: pdsUrl(options) }
  }

  async stop({ id }: Pds): Promise<Outcome> {
    const child = this.#children.get(id)
    this.#children.delete(id)
    await child?.supervisor.stop()
    // The child of a provisioner that was killed may still be on its way out.
    const port = await this.ports.of(id)
    if (port && !(await waitForFreePort(port, ORPHAN_WAIT_MS)))
      throw new Error(`Something still listens on the PDS's port, ${port}`)
    return {}
  }

  async destroy(pds: Pds): Promise<Outcome> {
    await this.stop(pds)
    // Its log, and whatever a task left behind, have names that begin with the folder's.
    for (const name of await readdir(this.settings.PDS_DATA_DIR).catch(() => []))
      if (name.startsWith(pds.id)) await rm(this.#folder(name), { recursive: true })
    await this.ports.release(pds.id)
    this.#diskBytes.delete(pds.id)
    return {}
  }

  async runTask({ id }: Pds, task: Task, signal: AbortSignal): Promise<TaskResult> {
    const { runTask } = await import('../../archive/run-task.js')
    try {
      return await runTask(task, this.#folder(id), signal)
    } catch (error) {
      signal.throwIfAborted()
      throw new TaskFailed(describeError(error))
    } finally {
      this.#diskBytes.delete(id)
    }
  }

  async isUp({ id }: Pds): Promise<boolean> {
    return this.#children.get(id)?.supervisor.pid !== undefined
  }

  async untilListening(id: string): Promise<void> {
    const port = await this.ports.of(id)
    const deadline = Date.now() + LISTEN_WAIT_MS
    while (port && Date.now() < deadline) {
      const socket = connect(port, '127.0.0.1')
      try {
        await once(socket, 'connect')
        return
      } catch {
        await sleep(20)
      } finally {
        socket.destroy()
      }
    }
  }

  /** Waits for a PDS that is starting. If it fails to, the caller finds nothing at the address. */
  async access({ id }: Pds, { adminPassword }: PdsSecrets): Promise<Access> {
    const started = await this.#children.get(id)?.started.catch(() => undefined)
    return { url: `http://127.0.0.1:${started ?? (await this.ports.claim(id))}`, adminPassword }
  }

  diskBytes({ id }: Pds): Promise<number> {
    return this.#diskBytes.forceFetch(id)
  }

  /** The port of the PDS that answers to `name`, if that one is running or starting. */
  portFor(name: string): Promise<number> | undefined {
    let byCustomDomain: Child | undefined
    for (const child of this.#children.values()) {
      if (child.hostname === name) return child.started
      if (child.names.includes(name)) byCustomDomain = child
    }
    return byCustomDomain?.started
  }

  async close(): Promise<void> {
    await Promise.all([...this.#children.values()].map(({ supervisor }) => supervisor.stop()))
  }

  #start(pds: Pds, options: PdsOptions, previous?: Child): Child {
    const { id, hostname } = pds
    const supervisor = new Supervisor({
      ...pdsProcess('The PDS', `${options.dataDir}.log`, options),
      onCrash: (reason) => this.log.warn({ id, reason }, 'a PDS ended and is being restarted'),
    })
    const started = this.#inTurn(async () => {
      await previous?.supervisor.stop()
      await supervisor.start()
      this.log.info({ id, hostname, pid: supervisor.pid }, 'PDS started')
      return options.port
    })
    return {
      supervisor,
      started,
      hostname,
      names: namesOf(pds),
      fingerprint: fingerprint(options),
    }
  }

  #folder(name: string): string {
    return resolve(this.settings.PDS_DATA_DIR, name)
  }
}
