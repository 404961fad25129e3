import { finished } from 'node:stream'
import { pageOfAll } from '@aloft/api'
import { provisioner } from '@aloft/api/provisioner'
import type { Queues } from '@aloft/queue'
import { type App, describeError, HttpError, implement } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { Repositories } from '../archive/repositories.js'
import { recordAudit } from '../audit/audit-log.js'
import type { Backups } from '../backups/backups.js'
import { requestBackups } from '../backups/queue.js'
import { recordBackups } from '../backups/recover.js'
import { askRestore, type RestoreRequest } from '../backups/restore-request.js'
import type { Actor, Backup, Pds, Tables } from '../db/tables.js'
import type { Fleet } from '../fleet/fleet.js'
import { perMinute } from './rate-limit.js'

interface Parts {
  db: Kysely<Tables>
  queues: Queues
  fleet: Fleet
  repositories: Repositories
  backups: Backups
}

function asUnreadable(cause: unknown): never {
  const message = 'The backup cannot be read. Try again shortly, or choose another.'
  throw new HttpError(502, 'BackupUnreadable', message, { cause, detail: describeError(cause) })
}

export function addBackupRoutes(
  app: App,
  { db, queues, fleet, repositories, backups }: Parts,
): void {
  async function backUp(pds: Pds, actor: Actor): Promise<{ id: string }> {
    const id = await backups.ask(pds, actor)
    await requestBackups(queues, pds.id)
    return { id }
  }

  async function restore(
    pds: Pds,
    backup: Backup,
    request: RestoreRequest,
  ): Promise<{ id: string }> {
    if (backup.serviceId !== pds.id || pds.desired === 'deleted') {
      const message = 'That backup is of a PDS that has been deleted. You can still download it.'
      throw new HttpError(409, 'NotRestorable', message)
    }
    if (!(await askRestore(db, backup, request))) {
      const message = 'The PDS cannot be restored while it is starting, paused or being restored.'
      throw new HttpError(409, 'NotRunning', message)
    }
    await fleet.wake(pds.id)
    return { id: backup.id }
  }

  implement(app, provisioner.backups, async ({ caller }) =>
    backups.overview(await fleet.ownedBy(caller.id)),
  )
  implement(app, provisioner.adminBackups, async ({ params, query }) => {
    const overview = await backups.overview(await fleet.get(params.id))
    const { rows, cursor } = pageOfAll(overview.backups, query)
    return { ...overview, backups: rows, cursor }
  })
  implement(app, provisioner.backUp, async ({ caller }) =>
    backUp(await fleet.ownedBy(caller.id), 'owner'),
  )
  implement(app, provisioner.adminBackUp, async ({ params, caller }) =>
    backUp(await fleet.get(params.id), caller),
  )

  implement(app, provisioner.restoreBackup, async ({ caller, params }) => {
    const pds = await fleet.ownedBy(caller.id)
    return restore(pds, await backups.complete(pds, params.id), { actor: 'owner' })
  })
  implement(app, provisioner.backupAccounts, async ({ caller, params }) => {
    const backup = await backups.complete(await fleet.ownedBy(caller.id), params.id)
    return { accounts: (await backups.accountsIn(backup).catch(asUnreadable)) ?? null }
  })
  implement(app, provisioner.restoreBackupAccount, async ({ caller, params: { id, did } }) => {
    const pds = await fleet.ownedBy(caller.id)
    const backup = await backups.complete(pds, id)
    const accounts = await backups.accountsIn(backup).catch(asUnreadable)
    if (accounts && !accounts.some((account) => account.did === did))
      throw new HttpError(404, 'NoAccount', 'That account is not in the backup.')
    return restore(pds, backup, { actor: 'owner', did })
  })
  implement(app, provisioner.adminRestore, async ({ params, caller, body: { backupId } }) => {
    const pds = await fleet.get(params.id)
    const newest =
      backups.available && (await recordBackups(db, repositories, pds.id).catch(asUnreadable))
    const backup = backupId ? await backups.complete(pds, backupId) : newest
    if (!backup) throw new HttpError(404, 'NoBackup', 'The store has no backup of this PDS.')
    return { ...(await restore(pds, backup, { actor: caller })), createdAt: backup.createdAt }
  })

  implement(
    app,
    provisioner.downloadBackup,
    async ({ caller, params }, reply) => {
      const pds = await fleet.ownedBy(caller.id)
      const backup = await backups.complete(pds, params.id)
      const { body, length } = await backups.download(backup).catch(asUnreadable)
      // However the request ends, the download's scratch files go.
      finished(reply.raw, () => body.destroy())
      await recordAudit(db, {
        serviceId: pds.id,
        actor: 'owner',
        action: 'backup.download',
        summary: `Downloaded the backup of ${backup.createdAt.toUTCString()}`,
        subject: backup.id,
      })
      const time = backup.createdAt.toISOString().slice(0, 19).replaceAll(':', '')
      if (length) reply.header('content-length', length)
      return reply
        .type('application/gzip')
        .header('content-disposition', `attachment; filename="${pds.hostname}-${time}.tar.gz"`)
        .send(body)
    },
    { exposeHeadRoute: false, ...perMinute(app, 20) },
  )
}
