import { emit, hostReady, type PdsChanged, pdsChanged } from '@aloft/queue'
import type { Kysely, Updateable } from 'kysely'
import { recordAudit } from '../audit/audit-log.js'
import type { PdsService, Status, Tables } from '../db/schema.js'
import type { Deployment, Driver, Outcome } from '../drivers/driver.js'
import { queueCrawlRequests } from './crawl-requests.js'
import { retryTime } from './steps.js'

type Changes = Updateable<Tables['pdsServices']>

/** A PDS ordered through the deploy API has this and its hostname in place of a customer. */
export const API_OWNER = 'deploy-api:'

export async function tellBilling(
  trx: Kysely<Tables>,
  { userId, hostname, revision }: PdsService,
  change: PdsChanged['change'],
): Promise<void> {
  if (!userId.startsWith(API_OWNER))
    await emit(trx, pdsChanged, { userId, hostname, change, revision })
}

/**
 * Records what became of each step, in one transaction with the messages that tell of it. `service`
 * is the row as the step found it, so a change that came meanwhile is left to the next step.
 */
export class Progress {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly driver: Pick<Driver, 'version' | 'release'>,
    private readonly crawlers: string[],
  ) {}

  async deployed(service: PdsService, { url, namespace, notice }: Deployment): Promise<void> {
    const { version, release } = this.driver
    const { revision, maxAccounts: accountLimit } = service
    await this.db.transaction().execute(async (trx) => {
      const changes = { url, namespace, notice, version, release, announcedRevision: revision }
      await settle(trx, service, 'running', changes)
      // A mere restart is not announced, since it would undo what the relay's admin has decided.
      if (service.status !== 'running' || service.announcedRevision !== revision)
        await emit(trx, hostReady, { url, accountLimit, revision })
      if (service.status !== 'running') await queueCrawlRequests(trx, service.id, this.crawlers)

      if (!service.url) {
        await tellBilling(trx, service, 'ready')
        await audit(trx, service, 'pds.deploy', `Deployed ${service.hostname}`)
      } else if (service.status === 'suspended') {
        await audit(trx, service, 'pds.resume', 'Resumed the PDS')
      }
      if (service.version && service.version !== version)
        await audit(trx, service, 'pds.upgrade', `Upgraded from ${service.version} to ${version}`)
    })
  }

  async suspended(service: PdsService, { notice }: Outcome): Promise<void> {
    await this.db.transaction().execute(async (trx) => {
      await settle(trx, service, 'suspended', { notice })
      if (service.status !== 'suspended')
        await audit(trx, service, 'pds.suspend', 'Suspended the PDS. Its data is kept.')
    })
  }

  /** The point of no return. It is not passed if the customer has come back meanwhile. */
  async retired({ id, generation }: PdsService): Promise<void> {
    await this.db
      .updateTable('pdsServices')
      .set({ desired: 'deleted', customDomains: [], attempts: 0, error: null })
      .where('id', '=', id)
      .where('generation', '=', generation)
      .execute()
  }

  async destroyed(service: PdsService, { notice }: Outcome): Promise<void> {
    await this.db.transaction().execute(async (trx) => {
      await tellBilling(trx, await settle(trx, service, 'deleted', { notice }), 'deleted')
      await audit(trx, service, 'pds.delete', `Deleted ${service.hostname}`)
    })
  }

  /** With a `problem`, the restore was given up and the data is as it was. */
  async restored(service: PdsService, problem?: string): Promise<void> {
    const error = problem ? `The restore failed, and nothing was changed: ${problem}` : null
    await this.db.transaction().execute(async (trx) => {
      const over = { restoreId: null, restoreAskedAt: null, attempts: 0, retryAt: null }
      await update(trx, service.id, { ...over, error })
      if (error) return audit(trx, service, 'backup.restore-failed', error)
      await trx
        .updateTable('backups')
        .set({ restoredAt: new Date() })
        .where('id', '=', service.restoreId)
        .execute()
      await audit(trx, service, 'backup.restored', 'Restored the backup')
    })
  }

  async failed(service: PdsService, error: string, status: Status): Promise<void> {
    const attempts = service.attempts + 1
    await this.#unlessChanged(service, { status, error, attempts, retryAt: retryTime(attempts) })
    // Retries never end, so only the first of a run of failures is an entry.
    if (attempts === 1) await audit(this.db, service, 'pds.fail', `A step failed: ${error}`)
  }

  postponed(service: PdsService, ms: number): Promise<void> {
    return this.#unlessChanged(service, { retryAt: new Date(Date.now() + ms) })
  }

  async #unlessChanged({ id, generation }: PdsService, changes: Changes): Promise<void> {
    await this.db
      .updateTable('pdsServices')
      .set({ ...changes, updatedAt: new Date() })
      .where('id', '=', id)
      .where('generation', '=', generation)
      .execute()
  }
}

async function settle(
  trx: Kysely<Tables>,
  service: PdsService,
  status: Status,
  changes: Changes,
): Promise<PdsService> {
  const { restoreId } = await trx
    .selectFrom('pdsServices')
    .select('restoreId')
    .where('id', '=', service.id)
    .forUpdate()
    .executeTakeFirstOrThrow()
  // Why a restore failed stays on show when the PDS is started again.
  const keepsError = service.status === 'restoring' && service.attempts === 0
  return update(trx, service.id, {
    ...changes,
    status: restoreId ? 'restoring' : status,
    appliedGeneration: service.generation,
    error: keepsError ? service.error : null,
    attempts: 0,
    retryAt: null,
  })
}

function update(trx: Kysely<Tables>, id: string, changes: Changes): Promise<PdsService> {
  return trx
    .updateTable('pdsServices')
    .set({ ...changes, updatedAt: new Date() })
    .where('id', '=', id)
    .returningAll()
    .executeTakeFirstOrThrow()
}

async function audit(
  trx: Kysely<Tables>,
  { id }: PdsService,
  action: string,
  summary: string,
): Promise<void> {
  await recordAudit(trx, { serviceId: id, actor: 'system', action, summary })
}
