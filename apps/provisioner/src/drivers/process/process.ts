import { readdir, rm } from 'node:fs/promises'
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { type PdsOptions, type PdsSecrets, pdsUrl, pdsVersion } from '@aloft/pds'
import { waitForFreePort } from '@aloft/processes'
import { describeError } from '@aloft/service'
import { FolderSizes } from '../../archive/folder-sizes.js'
import { changeMark } from '../../archive/pds-folder.js'
import type { Task, TaskResult } from '../../archive/task.js'
import type { SettingsFor } from '../../config.js'
import type { Pds } from '../../db/tables.js'
import {
  type Access,
  type Capacity,
  type Deployment,
  type Driver,
  type Outcome,
  TaskFailed,
} from '../driver.js'
import { pdsOptions, releaseOf } from '../pds-options.js'
import { capacityOf, freeResources } from './capacity.js'
import type { Ports } from './ports.js'
import { ORPHAN_WAIT_MS, type Tenants } from './tenants.js'

const LISTEN_WAIT_MS = 2_000

/** Runs the PDSes in children of the provisioner, many in each. Each has its own folder and port. */
export class ProcessDriver implements Driver {
  readonly name = 'process'
  readonly ownsProcesses = true
  readonly version = pdsVersion()
  readonly release: string
  readonly #sizes = new FolderSizes()

  constructor(
    private readonly ports: Ports,
    private readonly tenants: Tenants,
    private readonly settings: SettingsFor<'process'>,
  ) {
    this.release = releaseOf(settings, this.version)
  }

  async expect(pdses: Pds[], onAsked: (id: string) => void): Promise<void> {
    const ports = await this.ports.all()
    const admitted = pdses.map((pds) => {
      const port = ports.get(pds.id)
      return port && this.tenants.admit(pds, port, () => onAsked(pds.id))
    })
    // A port that is taken is reported when its PDS is deployed, and delays no other.
    await Promise.race([Promise.allSettled(admitted), sleep(LISTEN_WAIT_MS)])
  }

  async deploy(pds: Pds, secrets: PdsSecrets, signal: AbortSignal): Promise<Deployment> {
    const { id, hostname } = pds
    const options: PdsOptions = {
      ...pdsOptions(pds, secrets, this.settings),
      hostname: this.settings.ALOFT_ENV === 'production' ? hostname : undefined,
      port: await this.#port(id),
      dataDir: this.#folder(id),
    }
    signal.throwIfAborted()
    const tenant = await this.tenants.admit(pds, options.port)
    await tenant.open(options, pds.url !== null)
    return { url: pdsUrl(options) }
  }

  async stop({ id, restoreId }: Pds): Promise<Outcome> {
    // Its port stays open through a restore, so that requests wait for the end of it.
    const restoring = restoreId && this.tenants.get(id)
    if (restoring) return restoring.close().then(() => ({}))
    await this.tenants.remove(id)
    // A process of a provisioner that was killed may still be on its way out.
    const port = await this.ports.of(id)
    if (port && !(await waitForFreePort(port, ORPHAN_WAIT_MS)))
      throw new Error(`Something still listens on the PDS's port, ${port}`)
    return {}
  }

  async destroy(pds: Pds): Promise<Outcome> {
    await this.stop({ ...pds, restoreId: null })
    // Its log, and whatever a task left behind, have names that begin with the folder's.
    for (const name of await readdir(this.settings.PDS_DATA_DIR).catch(() => []))
      if (name.startsWith(pds.id)) await rm(this.#folder(name), { recursive: true })
    await this.ports.release(pds.id)
    this.#sizes.forget(this.#folder(pds.id))
    return {}
  }

  async runTask({ id }: Pds, task: Task, signal: AbortSignal): Promise<TaskResult> {
    const { runTask } = await import('../../archive/run-task.js')
    try {
      const result = await runTask(task, this.#folder(id), signal)
      if (task.type !== 'tidy' || result.freedBytes) this.#sizes.forget(this.#folder(id))
      return result
    } catch (error) {
      signal.throwIfAborted()
      throw new TaskFailed(describeError(error))
    }
  }

  changeMark({ id }: Pick<Pds, 'id'>): Promise<string> {
    return changeMark(this.#folder(id))
  }

  async problem({ id }: Pds): Promise<string | undefined> {
    const tenant = this.tenants.get(id)
    return tenant ? tenant.problem() : 'The PDS has not been started'
  }

  apartReason(id: string): string | undefined {
    return this.tenants.get(id)?.apart?.reason
  }

  async capacity(): Promise<Capacity> {
    const free = await freeResources(this.settings.PDS_DATA_DIR)
    const { all, pool } = this.tenants
    return capacityOf({ ...free, ports: await this.ports.free() }, all.length, pool.perProcess)
  }

  /** A call to a PDS that is starting waits at its port. */
  async access({ id }: Pds, { adminPassword }: PdsSecrets): Promise<Access> {
    return { url: `http://127.0.0.1:${await this.#port(id)}`, adminPassword }
  }

  diskBytes({ id }: Pds): Promise<number> {
    return this.#sizes.of(this.#folder(id))
  }

  close(): Promise<void> {
    return this.tenants.close()
  }

  async #port(id: string): Promise<number> {
    return this.tenants.portOf(id) ?? this.ports.claim(id)
  }

  #folder(name: string): string {
    return resolve(this.settings.PDS_DATA_DIR, name)
  }
}
