import { backupKey, decrypt, openStore, type Store } from '@aloft/backup-store'
import { storeSettings } from '@aloft/backup-store/settings'
import { lockForTransaction } from '@aloft/database'
import type { Queues } from '@aloft/queue'
import { describeError, HttpError } from '@aloft/service'
import type { Kysely, Updateable } from 'kysely'
import type { Archive, Manifest, Task, TaskResult } from '../archive/task.js'
import { recordAudit } from '../audit/audit-log.js'
import type { Settings } from '../config.js'
import type { Actor, Backup, BackupKind, Pds, Tables } from '../db/tables.js'
import { type Driver, TaskFailed, waitOut } from '../drivers/driver.js'
import type { BackupSteps } from '../fleet/reconciler.js'
import { requestBackups } from './queue.js'
import { DAY_MS } from './schedule.js'

const ON_DEMAND_PER_DAY = 10
const WAIT_MINUTES = 6 * 60
const UNFINISHED = ['pending', 'running'] as const

/** The backups of every PDS. Whatever takes a `signal` must be called with the PDS's lock held. */
export class Backups implements BackupSteps {
  #store?: Promise<Store>

  constructor(
    private readonly db: Kysely<Tables>,
    private readonly queues: Queues,
    private readonly driver: Driver,
    private readonly settings: Settings,
    private readonly onEnd: (outcome: 'complete' | 'failed') => void,
  ) {}

  get available(): boolean {
    return this.driver.runTask !== undefined
  }

  /** Newest first, with those of the customer's deleted PDSes. */
  ownedBy(userId: string): Promise<Backup[]> {
    return this.db
      .selectFrom('backups')
      .innerJoin('pdsServices', 'pdsServices.id', 'serviceId')
      .selectAll('backups')
      .where('userId', '=', userId)
      .where('backups.status', '<>', 'expired')
      .orderBy('backups.createdAt', 'desc')
      .execute()
  }

  /** Stores the wish for a backup, and returns its id. One that is under way stands in for it. */
  async ask(pds: Pds, actor: Actor): Promise<string> {
    if (!this.available)
      throw new HttpError(409, 'NotSupported', 'This PDS is backed up by its host, not from here.')
    if (!pds.url || pds.desired === 'deleted' || pds.status === 'restoring') {
      const message = `The PDS cannot be backed up while its status is ${pds.status}.`
      throw new HttpError(409, 'NotReady', message)
    }
    const serviceId = pds.id
    return this.db.transaction().execute(async (trx) => {
      await lockForTransaction(trx, `backups ${serviceId}`)
      const recent = await trx
        .selectFrom('backups')
        .select(['id', 'status'])
        .where('serviceId', '=', serviceId)
        .where('kind', '=', 'manual')
        .where('createdAt', '>', new Date(Date.now() - DAY_MS))
        .execute()
      const underWay = recent.find(({ status }) => status === 'pending' || status === 'running')
      if (underWay) return underWay.id
      if (actor === 'owner' && recent.length >= ON_DEMAND_PER_DAY) {
        const message = `You can ask for ${ON_DEMAND_PER_DAY} backups in 24 hours. Try again later.`
        throw new HttpError(429, 'RateLimitExceeded', message)
      }
      const { id } = await trx
        .insertInto('backups')
        .values({ serviceId, kind: 'manual' })
        .returning('id')
        .executeTakeFirstOrThrow()
      const summary = 'Asked for a backup'
      await recordAudit(trx, { serviceId, actor, action: 'backup.create', summary, subject: id })
      return id
    })
  }

  /**
   * Resolves once all that the PDS holds now is in the store, and throws if that fails. The caller
   * must not hold the PDS's lock. Does nothing where backups are left to the host.
   */
  async backUpNow(
    serviceId: string,
    signal: AbortSignal = new AbortController().signal,
  ): Promise<void> {
    if (!this.available) return
    const { id } = await this.db
      .insertInto('backups')
      .values({ serviceId, kind: 'move' })
      .returning('id')
      .executeTakeFirstOrThrow()
    await requestBackups(this.queues, serviceId)
    const row = this.db.selectFrom('backups').select(['status', 'error']).where('id', '=', id)
    const obstacle = async (): Promise<string | undefined> => {
      const { status, error } = await row.executeTakeFirstOrThrow()
      if (status === 'failed') throw new Error(`The PDS could not be backed up: ${error}`)
      return status === 'complete' ? undefined : 'the backup is not complete'
    }
    await waitOut(obstacle, signal, WAIT_MINUTES)
  }

  /** Makes the backups that have been asked for, or that a crash cut off. */
  async finishAll(pds: Pds, signal: AbortSignal): Promise<void> {
    const unfinished = await this.db
      .selectFrom('backups')
      .selectAll()
      .where('serviceId', '=', pds.id)
      .where('status', 'in', UNFINISHED)
      .orderBy('createdAt')
      .execute()
    for (const backup of unfinished) await this.#make(pds, backup, signal)
  }

  /** Makes the backup for an occasion, unless it exists. Throws `TaskFailed` if it cannot be made. */
  async take(pds: Pds, kind: BackupKind, occasion: string, signal: AbortSignal): Promise<void> {
    const key = { serviceId: pds.id, kind, occasion }
    await this.db
      .insertInto('backups')
      .values(key)
      .onConflict((conflict) =>
        conflict
          .columns(['serviceId', 'kind', 'occasion'])
          .doUpdateSet({ status: 'pending' })
          .where('backups.status', '=', 'failed'),
      )
      .execute()
    await this.finishAll(pds, signal)
    const { error } = await this.db
      .selectFrom('backups')
      .select('error')
      .where(({ and }) => and(key))
      .executeTakeFirstOrThrow()
    if (error) throw new TaskFailed(`The ${kind} backup failed: ${error}`)
  }

  /** Replaces the data of a stopped PDS, after backing that up so that the restore can be undone. */
  async restore(pds: Pds, signal: AbortSignal): Promise<void> {
    const { restoreId, restoreAskedAt } = pds
    if (!restoreId || !restoreAskedAt) throw new TaskFailed('No restore was asked for')
    const id = String(restoreAskedAt.getTime())
    let keepReplaced = false
    await this.take(pds, 'before-restore', id, signal).catch((error: unknown) => {
      if (!(error instanceof TaskFailed)) throw error
      // Data too damaged to back up must not stand in the way, nor be thrown away.
      keepReplaced = true
    })
    const archive = this.#archive({ id: restoreId, serviceId: pds.id })
    await this.#run(pds, { type: 'restore', id, archive, keepReplaced }, signal)
  }

  /** The backup as a `.tar.gz`. */
  async download(backup: Backup): Promise<AsyncIterable<Buffer>> {
    const { name, key } = this.#archive(backup)
    return decrypt(await (await this.#openStore()).get(name), key)
  }

  /** Spares one that is being restored. The row goes last, so that no object is ever forgotten. */
  async remove(backup: Backup): Promise<void> {
    const restoring = this.db
      .selectFrom('pdsServices')
      .select('id')
      .where('restoreId', '=', backup.id)
    const { numUpdatedRows } = await this.db
      .updateTable('backups')
      .set({ status: 'expired' })
      .where('id', '=', backup.id)
      .where(({ not, exists }) => not(exists(restoring)))
      .executeTakeFirst()
    if (!numUpdatedRows) return
    await (await this.#openStore()).delete(this.#archive(backup).name)
    await this.db.deleteFrom('backups').where('id', '=', backup.id).execute()
  }

  async #make(pds: Pds, backup: Backup, signal: AbortSignal): Promise<void> {
    const { id } = backup
    const update = (changes: Updateable<Tables['backups']>): Promise<unknown> =>
      this.db.updateTable('backups').set(changes).where('id', '=', id).execute()
    const { hostname, sealedSecrets, version: pdsVersion } = pds
    const manifest: Manifest = {
      version: 1,
      serviceId: pds.id,
      hostname,
      pdsVersion,
      sealedSecrets,
    }
    await update({ status: 'running', error: null })
    try {
      const task = { type: 'backup', id, archive: this.#archive(backup), manifest } as const
      const { bytes, diskBytes } = await this.#run(pds, task, signal)
      await update({ status: 'complete', bytes, diskBytes, completedAt: new Date() })
      this.onEnd('complete')
    } catch (error) {
      if (!(error instanceof TaskFailed)) throw error
      await update({ status: 'failed', error: describeError(error) })
      this.onEnd('failed')
    }
  }

  #run(pds: Pds, task: Task, signal: AbortSignal): Promise<TaskResult> {
    if (!this.driver.runTask || pds.desired === 'deleted')
      throw new TaskFailed("The PDS's data is out of reach")
    return this.driver.runTask(pds, task, signal)
  }

  #archive({ id, serviceId }: Pick<Backup, 'id' | 'serviceId'>): Archive {
    return {
      store: storeSettings(this.settings),
      name: `${serviceId}/${id}.backup`,
      key: backupKey(this.settings.SECRETS_KEY, id),
    }
  }

  #openStore(): Promise<Store> {
    this.#store ??= openStore(storeSettings(this.settings))
    return this.#store
  }
}
