import { Readable } from 'node:stream'
import { provisioner } from '@aloft/api/provisioner'
import type { Queues } from '@aloft/queue'
import { type App, describeError, HttpError, implement } from '@aloft/service'
import type { Kysely } from 'kysely'
import { recordAudit } from '../audit/audit-log.js'
import type { Backups } from '../backups/backups.js'
import { requestBackups } from '../backups/queue.js'
import type { Actor, Backup, Pds, Tables } from '../db/tables.js'
import type { Fleet } from '../fleet/fleet.js'
import type { PdsStore } from '../fleet/store.js'

interface Parts {
  db: Kysely<Tables>
  queues: Queues
  fleet: Fleet
  store: PdsStore
  backups: Backups
}

export function addBackupRoutes(app: App, { db, queues, fleet, store, backups }: Parts): void {
  async function completeBackup({ userId }: Pds, id: string): Promise<Backup> {
    const backup = (await backups.ownedBy(userId)).find((backup) => backup.id === id)
    if (!backup) throw new HttpError(404, 'NoBackup', 'You have no such backup.')
    if (backup.status === 'complete') return backup
    throw new HttpError(409, 'NotReady', `That backup is not complete: it is ${backup.status}.`)
  }

  async function backUp(pds: Pds, actor: Actor): Promise<{ id: string }> {
    const id = await backups.ask(pds, actor)
    await requestBackups(queues, pds.id)
    return { id }
  }

  implement(app, provisioner.backups, async ({ caller }) => ({
    available: backups.available,
    backups: await backups.ownedBy((await fleet.ownedBy(caller.id)).userId),
  }))
  implement(app, provisioner.backUp, async ({ caller }) =>
    backUp(await fleet.ownedBy(caller.id), 'owner'),
  )
  implement(app, provisioner.adminBackUp, async ({ params }) =>
    backUp(await fleet.get(params.id), 'operator'),
  )

  implement(app, provisioner.restoreBackup, async ({ caller, params }) => {
    const pds = await fleet.ownedBy(caller.id)
    const backup = await completeBackup(pds, params.id)
    if (backup.serviceId !== pds.id || pds.desired === 'deleted') {
      const message = 'That backup is of a PDS that has been deleted. You can still download it.'
      throw new HttpError(409, 'NotRestorable', message)
    }
    if (!(await store.askRestore(backup))) {
      const message = `Your PDS cannot be restored while its status is ${pds.status}.`
      throw new HttpError(409, 'NotRunning', message)
    }
    await fleet.wake(pds.id)
    return { id: backup.id }
  })

  implement(
    app,
    provisioner.downloadBackup,
    async ({ caller, params }, reply) => {
      const pds = await fleet.ownedBy(caller.id)
      const backup = await completeBackup(pds, params.id)
      const bytes = await backups.download(backup).catch((cause: unknown) => {
        const message = `The backup cannot be read: ${describeError(cause)}`
        throw new HttpError(502, 'BackupUnreadable', message, { cause })
      })
      await recordAudit(db, {
        serviceId: pds.id,
        actor: 'owner',
        action: 'backup.download',
        summary: `Downloaded the backup of ${backup.createdAt.toUTCString()}`,
        subject: backup.id,
      })
      const time = backup.createdAt.toISOString().slice(0, 19).replaceAll(':', '')
      return reply
        .type('application/gzip')
        .header('content-length', backup.bytes)
        .header('content-disposition', `attachment; filename="${pds.hostname}-${time}.tar.gz"`)
        .send(Readable.from(bytes))
    },
    { exposeHeadRoute: false },
  )
}
