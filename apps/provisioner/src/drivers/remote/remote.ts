import type { PdsSecrets } from '@aloft/pds'
import { HttpError } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { SettingsFor } from '../../config.js'
import type { Desired, Pds, Tables } from '../../db/tables.js'
import {
  type Access,
  type Deployment,
  type Driver,
  type Outcome,
  ServerUnknown,
  waitOut,
} from '../driver.js'
import {
  ALOFT_API,
  idIn,
  READY_STATE,
  RemoteApi,
  RemoteError,
  type RemoteRecord,
} from './remote-api.js'

const WHAT_NOW =
  'The operator must look it up there, since asking again could make a second server.'

/** Has another host run each PDS. What that host's API cannot do is left to the operator. */
export class RemoteDriver implements Driver {
  readonly name = 'remote'
  readonly release = 'remote'
  readonly #api: RemoteApi

  constructor(
    private readonly db: Kysely<Tables>,
    private readonly settings: SettingsFor<'remote'>,
  ) {
    this.#api = new RemoteApi(settings.PDS_API_URL, settings.PDS_API_TOKEN)
  }

  async deploy(pds: Pds, secrets: PdsSecrets, signal: AbortSignal): Promise<Deployment> {
    const id = (await this.#idOf(pds, signal)) ?? (await this.#order(pds, secrets, signal))
    let record = await this.#reach(id, pds, 'running', signal)
    await waitOut(async () => {
      if (record.state >= READY_STATE) return undefined
      record = await this.#api.server(id, signal)
      return record.state >= READY_STATE
        ? undefined
        : `the remote server is in state ${record.state}`
    }, signal)

    const { numUpdatedRows: hasGrown } = await this.db
      .updateTable('remoteServers')
      .set({ diskGb: pds.diskGb })
      .where('serviceId', '=', pds.id)
      .where('diskGb', '<', pds.diskGb)
      .executeTakeFirst()
    const chores = [
      pds.status === 'suspended' && 'started again, if it was stopped',
      hasGrown && `grown to ${pds.diskGb} GB`,
    ].filter(Boolean)
    // In development a PDS is known by its port, which only its host can tell us.
    const isLocal = this.settings.ALOFT_ENV === 'development'
    return {
      url: (isLocal && record.url) || `https://${pds.hostname}`,
      namespace: record.namespace,
      ...(chores.length > 0 && leftToOperator(record, chores.join(', and '))),
    }
  }

  async stop(pds: Pds, signal: AbortSignal): Promise<Outcome> {
    const id = await this.#idOf(pds, signal)
    return id ? leftToOperator(await this.#reach(id, pds, 'suspended', signal), 'stopped') : {}
  }

  async destroy(pds: Pds, signal: AbortSignal): Promise<Outcome> {
    const id = await this.#idOf(pds, signal)
    try {
      return id ? leftToOperator(await this.#reach(id, pds, 'deleted', signal), 'deleted') : {}
    } catch (error) {
      if (error instanceof RemoteError && error.answer?.status === 404) return {}
      throw error
    }
  }

  async problem(pds: Pds): Promise<string | undefined> {
    const id = (await this.#server(pds))?.remoteId
    if (!id) return 'The PDS has no server'
    try {
      const { state, error } = await this.#api.server(id)
      return state >= READY_STATE ? undefined : (error ?? `The remote server is in state ${state}`)
    } catch (error) {
      if (error instanceof RemoteError && error.answer?.status === 404)
        return 'The remote host no longer knows the server'
      throw error
    }
  }

  /** The remote host chooses the admin password, and may change it. */
  async access(pds: Pds, secrets: PdsSecrets): Promise<Access> {
    const id = (await this.#server(pds))?.remoteId
    if (!id || !pds.url) throw new HttpError(409, 'NotRunning', 'Your PDS has no server yet.')
    const config = (await this.#api.server(id)).encrypted_config
    return { url: pds.url, adminPassword: config?.adminPassword ?? secrets.adminPassword }
  }

  async close(): Promise<void> {}

  async resolve(pds: Pds, remoteId: string | null): Promise<void> {
    if (!remoteId) return this.#forgetOrder(pds)
    const { id, encrypted_config: config } = await this.#api.server(remoteId)
    if (config?.hostname && config.hostname !== pds.hostname) {
      const message = `Server ${id} has the hostname ${config.hostname}, not ${pds.hostname}.`
      throw new HttpError(409, 'WrongServer', message)
    }
    await this.#adopt(pds, id)
  }

  /** Undefined if it is certain that there is no server. */
  async #idOf(pds: Pds, signal: AbortSignal): Promise<string | undefined> {
    const server = await this.#server(pds)
    if (!server || server.remoteId) return server?.remoteId ?? undefined
    // Another Aloft can say what became of an order. Any other host's answer tells us nothing.
    const found = await this.#api.server(pds.hostname, signal).catch((error: unknown) => {
      if (!(error instanceof RemoteError)) throw error
      return Object(error.answer?.body).error === 'NoSuchService' ? null : undefined
    })
    if (found?.api === ALOFT_API) return this.#adopt(pds, found.id)
    if (found !== null) {
      const isKnown = pds.status === 'deploy_succeeded_no_id' && pds.error
      throw new ServerUnknown(
        isKnown || `The remote host's answer to the order was lost. ${WHAT_NOW}`,
      )
    }
    await this.#forgetOrder(pds)
    return undefined
  }

  async #order(pds: Pds, secrets: PdsSecrets, signal: AbortSignal): Promise<string> {
    const { id: serviceId, username, email, hostname, diskGb } = pds
    const order = { username, password: secrets.adminPassword, email, hostname, disksize: diskGb }
    signal.throwIfAborted()
    await this.db.insertInto('remoteServers').values({ serviceId, diskGb }).execute()
    const answer = await this.#api.deploy(order, signal).catch(async (error: RemoteError) => {
      const isRefused = error.answer ? error.answer.status >= 300 : !error.wasSent
      if (!isRefused) throw new ServerUnknown(`${error.message}. ${WHAT_NOW}`)
      await this.#forgetOrder(pds)
      throw error
    })
    const id = idIn(answer)
    if (!id) throw new ServerUnknown(`The remote host took the order but gave no id. ${WHAT_NOW}`)
    return this.#adopt(pds, id)
  }

  /** A host that is idempotent by hostname would hand a new customer the last one's server. */
  async #adopt(pds: Pds, remoteId: string): Promise<string> {
    const owner = await this.db
      .selectFrom('remoteServers')
      .select('serviceId')
      .where('remoteId', '=', remoteId)
      .executeTakeFirst()
    if (owner && owner.serviceId !== pds.id) {
      await this.#forgetOrder(pds)
      const message = `Server ${remoteId} belonged to another PDS. The operator must delete it at the remote host.`
      throw new HttpError(409, 'WrongServer', message)
    }
    await this.db
      .updateTable('remoteServers')
      .set({ remoteId })
      .where('serviceId', '=', pds.id)
      .execute()
    return remoteId
  }

  /** Returns once the server is as desired, if the host offers that. Otherwise it only reads. */
  async #reach(
    id: string,
    { diskGb, maxAccounts, maxBlobMb }: Pds,
    desired: Desired,
    signal: AbortSignal,
  ): Promise<RemoteRecord> {
    let record = await this.#api.server(id, signal)
    if (record.api !== ALOFT_API) return record
    await this.#api.server(id, signal, { desired, disksize: diskGb, maxAccounts, maxBlobMb })
    await waitOut(async () => {
      record = await this.#api.server(id, signal)
      if (record.settled) return undefined
      if (record.error) throw new Error(`The remote host failed: ${record.error}`)
      return `the remote server is still ${record.status}`
    }, signal)
    return record
  }

  async #forgetOrder({ id }: Pds): Promise<void> {
    await this.db
      .deleteFrom('remoteServers')
      .where('serviceId', '=', id)
      .where('remoteId', 'is', null)
      .execute()
  }

  #server({ id }: Pds): Promise<{ remoteId: string | null } | undefined> {
    return this.db
      .selectFrom('remoteServers')
      .select('remoteId')
      .where('serviceId', '=', id)
      .executeTakeFirst()
  }
}

function leftToOperator({ id, api }: RemoteRecord, chore: string): Outcome {
  if (api === ALOFT_API) return {}
  return { notice: `Server ${id} must be ${chore} at the remote host, whose API cannot do it.` }
}
