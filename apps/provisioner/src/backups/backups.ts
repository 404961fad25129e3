import type { Readable } from 'node:stream'
import { lockForTransaction } from '@aloft/database'
import { DAY_MS } from '@aloft/pacing'
import type { Queues } from '@aloft/queue'
import { HttpError } from '@aloft/service'
import { type Kysely, type SelectQueryBuilder, sql } from 'kysely'
import { z } from 'zod'
import type { Repositories } from '../archive/repositories.js'
import { type Point, Repository } from '../archive/repository.js'
import { recordAudit } from '../audit/audit-log.js'
import type { Settings } from '../config.js'
import type { Actor, Backup, Pds, Tables } from '../db/tables.js'
import { type Driver, waitOut } from '../drivers/driver.js'
import { requestBackups } from './queue.js'
import { intervalOf } from './rounds.js'
import { scratchPath } from './scratch.js'
import { stateOf } from './states.js'

const ON_DEMAND_PER_DAY = 10
const WAIT_MINUTES = 6 * 60

interface Overview {
  available: boolean
  intervalSeconds: number | null
  coveredAt: Date | null
  checkedAt: Date | null
  backups: Backup[]
}

/** Lists backups, asks for them, and reads them. `BackupMaker` does the work on a PDS's data. */
export class Backups {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly queues: Queues,
    private readonly driver: Driver,
    private readonly repositories: Repositories,
    private readonly settings: Settings,
  ) {}

  get available(): boolean {
    return this.driver.runTask !== undefined
  }

  async overview({ id, userId }: Pds): Promise<Overview> {
    const state = await stateOf(this.db, id)
    const intervalMs = intervalOf(this.settings)
    const backups = await this.#ownedBy(userId)
      // Such a row is removed again if the PDS turns out not to have changed.
      .where(sql<boolean>`(kind <> 'continuous' or backups.status in ('complete', 'failed'))`)
      .orderBy('backups.createdAt', 'desc')
      .execute()
    return {
      available: this.available,
      intervalSeconds: intervalMs ? Math.round(intervalMs / 1000) : null,
      coveredAt: state?.coveredAt ?? null,
      checkedAt: state?.checkError ? null : (state?.checkedAt ?? null),
      backups,
    }
  }

  /** Refuses unless the PDS's owner has such a backup, and it is complete. */
  async complete({ userId }: Pds, id: string): Promise<Backup> {
    const backup =
      z.guid().safeParse(id).success &&
      (await this.#ownedBy(userId).where('backups.id', '=', id).executeTakeFirst())
    if (!backup) throw new HttpError(404, 'NoBackup', 'You have no such backup.')
    if (backup.status === 'complete') return backup
    throw new HttpError(409, 'NotReady', `That backup is not complete: it is ${backup.status}.`)
  }

  /** Stores the wish for a backup, and returns its id. One that is under way stands in for it. */
  async ask(pds: Pds, actor: Actor): Promise<string> {
    if (!this.available)
      throw new HttpError(409, 'NotSupported', 'This PDS is backed up by its host, not from here.')
    if (!pds.url || pds.desired === 'deleted' || pds.status === 'restoring') {
      const message = 'The PDS can be backed up only while it is running or paused.'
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

  /** The backup as a `.tar.gz`. Only version 1 is stored as one, so only its `length` is known. */
  async download({ id, serviceId, bytes }: Backup): Promise<{ body: Readable; length?: number }> {
    const archive = await this.repositories.archive(serviceId, id)
    const { download } = await import('../archive/download.js')
    const body = await download(archive, scratchPath(this.settings))
    return { body, length: archive.version === 1 ? (bytes ?? undefined) : undefined }
  }

  /** Undefined for version 1, which would have to be read whole. */
  async accountsIn({ id, serviceId }: Backup): Promise<Point['accounts'] | undefined> {
    const archive = await this.repositories.archive(serviceId, id)
    if (archive.version === 1) return undefined
    return (await (await Repository.open(archive.repository)).readPoint(id)).accounts
  }

  /** Removes unused uploads, where that is cheap. Elsewhere each backup's task does it. */
  async tidy(pds: Pds): Promise<void> {
    if (this.driver.changeMark)
      await this.driver.runTask?.(pds, { type: 'tidy', id: pds.id }, new AbortController().signal)
  }

  /** With those of the customer's deleted PDSes. */
  #ownedBy(userId: string): SelectQueryBuilder<Tables, 'backups' | 'pdsServices', Backup> {
    return this.db
      .selectFrom('backups')
      .innerJoin('pdsServices', 'pdsServices.id', 'serviceId')
      .selectAll('backups')
      .where('userId', '=', userId)
      .where('backups.status', '<>', 'expired')
  }
}
