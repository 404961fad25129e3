import { describeError, type Logger } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { Repositories } from '../archive/repositories.js'
import { backupName, Repository } from '../archive/repository.js'
import type { Settings } from '../config.js'
import type { Locks } from '../db/locks.js'
import type { Pds, Tables } from '../db/tables.js'
import { expiredAmong } from './schedule.js'
import { removeOldScratch, scratchPath } from './scratch.js'
import { stateOf, updateState } from './states.js'

/** In rounds, which are five minutes apart: an hour, and a day. */
const RETRY_ROUNDS = 12
const PRUNE_ROUNDS = 288

type Owner = Pick<Pds, 'id' | 'desired'>

/** Removes expired backups, frees their space, and checks that the newest can be opened. */
export class BackupUpkeep {
  readonly #stopping = new AbortController()

  constructor(
    private readonly db: Kysely<Tables>,
    private readonly repositories: Repositories,
    private readonly locks: Locks,
    private readonly settings: Settings,
    private readonly roundMs: number,
    private readonly log: Logger,
  ) {}

  /** Its lock is not the PDS's own, so backups and steps go on meanwhile. */
  async round(): Promise<void> {
    await removeOldScratch(this.settings)
    for (const pds of await this.db.selectFrom('pdsServices').select(['id', 'desired']).execute()) {
      if (this.#stopping.signal.aborted) return
      await this.locks.tryHolding(`backups ${pds.id}`, async (held) => {
        const signal = AbortSignal.any([held, this.#stopping.signal])
        await this.#prune(pds, signal)
        if (pds.desired !== 'deleted') await this.#check(pds, signal)
      })
    }
  }

  abort(): void {
    this.#stopping.abort(new Error('The provisioner is stopping'))
  }

  async #prune(pds: Owner, signal: AbortSignal): Promise<void> {
    const { db, repositories } = this
    const last = await stateOf(db, pds.id)
    if (last?.pruneError && !isOlder(last.prunedAt, RETRY_ROUNDS * this.roundMs)) return
    try {
      const hasGarbage = (await this.#removeExpired(pds, signal)) || last?.hasGarbage
      const isDue = last?.pruneError || isOlder(last?.prunedAt, PRUNE_ROUNDS * this.roundMs)
      if (!hasGarbage || !isDue) return
      const isGone = pds.desired === 'deleted' && (await repositories.removeIfEmpty(pds.id))
      // Without a key, the PDS has only backups of version 1, which share nothing.
      if (!isGone && (await repositories.hasKey(pds.id))) {
        const { prune } = await import('../archive/prune.js')
        const repository = await Repository.open(await repositories.forReading(pds.id))
        await prune(repository, scratchPath(this.settings), signal)
      }
      await updateState(db, pds.id, { hasGarbage: false, prunedAt: new Date(), pruneError: null })
    } catch (err) {
      if (signal.aborted) return
      this.log.warn({ err, id: pds.id }, "a PDS's backups could not be pruned")
      const pruneError = `Pruning failed: ${describeError(err)}`
      await updateState(db, pds.id, { hasGarbage: true, prunedAt: new Date(), pruneError })
    }
  }

  /** Spares one that is being restored. A row goes after its object, so that none is ever forgotten. */
  async #removeExpired({ id: serviceId, desired }: Owner, signal: AbortSignal): Promise<boolean> {
    const { db } = this
    const backups = await db
      .selectFrom('backups')
      .select(['id', 'kind', 'status', 'createdAt'])
      .where('serviceId', '=', serviceId)
      .orderBy('createdAt', 'desc')
      .execute()
    const expired = expiredAmong(backups, desired === 'deleted', this.settings, new Date())
    if (expired.length > 0) await updateState(db, serviceId, { hasGarbage: true })
    for (const { id, status } of expired) {
      signal.throwIfAborted()
      const restoring = db.selectFrom('pdsServices').select('id').where('restoreId', '=', id)
      const { numUpdatedRows } = await db
        .updateTable('backups')
        .set({ status: 'expired' })
        .where(({ and }) => and({ id, status }))
        .where(({ not, exists }) => not(exists(restoring)))
        .executeTakeFirst()
      if (!numUpdatedRows) continue
      await (await this.repositories.store()).delete(backupName(serviceId, id))
      await db.deleteFrom('backups').where('id', '=', id).execute()
    }
    return expired.length > 0
  }

  async #check({ id }: Owner, signal: AbortSignal): Promise<void> {
    const { db, settings } = this
    const last = await stateOf(db, id)
    const pauseMs = last?.checkError ? RETRY_ROUNDS * this.roundMs : Infinity
    if (!isOlder(last?.checkedAt, Math.min(pauseMs, settings.BACKUP_CHECK_INTERVAL))) return
    const newest = await db
      .selectFrom('backups')
      .select('id')
      .where(({ and }) => and({ serviceId: id, status: 'complete' }))
      .orderBy('createdAt', 'desc')
      .limit(1)
      .executeTakeFirst()
    if (!newest) return
    try {
      const { check } = await import('../archive/check.js')
      await check(await this.repositories.archive(id, newest.id), scratchPath(settings), signal)
      await updateState(db, id, { checkedAt: new Date(), checkError: null })
    } catch (err) {
      if (signal.aborted) return
      this.log.error({ err, id, backup: newest.id }, "a PDS's newest backup failed its check")
      const checkError = `The newest backup failed its check: ${describeError(err)}`
      // With no fingerprints, even an idle PDS is backed up again, which replaces what is damaged.
      await updateState(db, id, { checkedAt: new Date(), checkError, mark: null, digest: null })
    }
  }
}

function isOlder(time: Date | null | undefined, ms: number): boolean {
  return !time || Date.now() - time.getTime() >= ms
}
