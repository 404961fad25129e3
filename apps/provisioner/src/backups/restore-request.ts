import type { Kysely } from 'kysely'
import { recordAudit } from '../audit/audit-log.js'
import type { Actor, Backup, Pds, Tables } from '../db/tables.js'
import { CHANGED } from '../fleet/store.js'

export interface RestoreRequest {
  /** The system asks only in a recovery, when the disk is empty. */
  actor: Actor
  /** The one account to restore. */
  did?: string
}

/** False if the PDS is in no state to be restored. Asking twice for the same restores once. */
export function askRestore(
  db: Kysely<Tables>,
  { id, serviceId, createdAt }: Backup,
  { actor, did }: RestoreRequest,
): Promise<boolean> {
  return db.transaction().execute(async (trx) => {
    const pds = await trx
      .selectFrom('pdsServices')
      .selectAll()
      .where('id', '=', serviceId)
      .forUpdate()
      .executeTakeFirstOrThrow()
    if (pds.restoreId === id && pds.restoreDid === (did ?? null)) return true
    const now = new Date()
    if (!mayRestore(pds, actor, now)) return false
    await trx
      .updateTable('pdsServices')
      .set({ ...CHANGED, status: 'restoring', restoreId: id, restoreAskedAt: now })
      .set({ restoreDid: did ?? null, isRecovering: actor === 'system' })
      .set({ error: null, attempts: 0, updatedAt: now })
      .where('id', '=', serviceId)
      .execute()
    const summary = `Asked to restore ${did ? `${did} from ` : ''}the backup of ${createdAt.toUTCString()}`
    await recordAudit(trx, { serviceId, actor, action: 'backup.restore', summary, subject: id })
    return true
  })
}

function mayRestore({ desired, status, retryAt }: Pds, actor: Actor, now: Date): boolean {
  if (desired === 'deleted') return false
  if (actor === 'owner')
    return desired === 'running' && ['running', 'deploy_failed'].includes(status)
  // Between two tries of a restore that keeps failing, an operator may choose another backup.
  return actor === 'system' || status !== 'restoring' || (retryAt !== null && retryAt > now)
}
