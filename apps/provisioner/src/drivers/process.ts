import { readdir, stat } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { lockForTransaction } from '@aloft/database'
import { type PdsOptions, type PdsSecrets, pdsProcess, pdsUrl } from '@aloft/pds'
import { isPortFree, Supervisor } from '@aloft/processes'
import type { Logger } from '@aloft/service'
import type { Kysely } from 'kysely'
import { LRUCache } from 'lru-cache'
import type { Settings } from '../config.js'
import type { PdsService, Tables } from '../db/schema.js'
import { type Driver, handleDomainOf } from './driver.js'

type ProcessSettings = Pick<
  Settings,
  'ALOFT_ENV' | 'PLC_URL' | 'SMTP_URL' | 'PDS_DATA_DIR' | 'PDS_FIRST_PORT' | 'PDS_PORT_COUNT'
>

/** Runs each PDS as a child of the provisioner, with its own folder and port. */
export class ProcessDriver implements Driver {
  readonly name = 'process'
  isClosed = false
  readonly #deployments = new Map<string, Promise<string>>()
  readonly #children = new Map<string, Supervisor>()
  readonly #diskBytes = new LRUCache<string, number>({
    max: 10_000,
    ttl: 30_000,
    fetchMethod: (id) => folderBytes(this.#folder(id)),
  })

  constructor(
    private readonly db: Kysely<Tables>,
    private readonly settings: ProcessSettings,
    private readonly log: Logger,
  ) {}

  deploy(service: PdsService, secrets: PdsSecrets): Promise<string> {
    let deployment = this.#deployments.get(service.id)
    if (!deployment) {
      deployment = this.#start(service, secrets)
      this.#deployments.set(service.id, deployment)
      deployment.catch(() => this.#deployments.delete(service.id))
    }
    return deployment
  }

  isManaging(id: string): boolean {
    return this.#deployments.has(id)
  }

  async internalUrl(id: string): Promise<string> {
    const { port } = await this.db
      .selectFrom('processPorts')
      .select('port')
      .where('serviceId', '=', id)
      .executeTakeFirstOrThrow()
    return `http://127.0.0.1:${port}`
  }

  diskBytes(id: string): Promise<number> {
    return this.#diskBytes.forceFetch(id)
  }

  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all([...this.#children.values()].map((child) => child.stop()))
  }

  async #start(service: PdsService, secrets: PdsSecrets): Promise<string> {
    const { ALOFT_ENV, PLC_URL, SMTP_URL } = this.settings
    const { id, hostname } = service
    const options: PdsOptions = {
      hostname: ALOFT_ENV === 'production' ? hostname : undefined,
      port: await this.#claimPort(id),
      dataDir: this.#folder(id),
      handleDomain: handleDomainOf(service),
      plcUrl: PLC_URL,
      inviteRequired: true,
      secrets,
      mail: SMTP_URL ? { smtpUrl: SMTP_URL, from: `noreply@${hostname}` } : undefined,
    }
    if (this.isClosed) throw new Error('The provisioner is stopping')
    const child = new Supervisor({
      ...pdsProcess('The PDS', `${options.dataDir}.log`, options),
      onCrash: (reason) => this.log.warn({ id, reason }, 'a PDS ended and is being restarted'),
    })
    this.#children.set(id, child)
    await child.start()
    this.log.info({ id, hostname, pid: child.pid }, 'PDS started')
    return pdsUrl(options)
  }

  #claimPort(serviceId: string): Promise<number> {
    const { PDS_FIRST_PORT: first, PDS_PORT_COUNT: count } = this.settings
    return this.db.transaction().execute(async (trx) => {
      await lockForTransaction(trx, 'process ports')
      const claims = await trx.selectFrom('processPorts').selectAll().execute()
      const own = claims.find((claim) => claim.serviceId === serviceId)
      if (own) return own.port
      for (let port = first; port < first + count; port++) {
        if (claims.some((claim) => claim.port === port) || !(await isPortFree(port))) continue
        await trx.insertInto('processPorts').values({ serviceId, port }).execute()
        return port
      }
      throw new Error(
        `All ${count} ports for PDSes are in use. The operator must raise PDS_PORT_COUNT.`,
      )
    })
  }

  #folder(id: string): string {
    return resolve(this.settings.PDS_DATA_DIR, id)
  }
}

/** Files come and go while a PDS runs, so one that has vanished counts as empty. */
async function folderBytes(folder: string): Promise<number> {
  let total = 0
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name)
    total += entry.isDirectory()
      ? await folderBytes(path)
      : await stat(path).then(
          ({ size }) => size,
          () => 0,
        )
  }
  return total
}
