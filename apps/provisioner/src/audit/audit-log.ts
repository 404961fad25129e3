import { pageByKey, type Result } from '@aloft/api'
import type { provisioner } from '@aloft/api/provisioner'
import type { CustomerActedOn } from '@aloft/queue'
import { type Kysely, sql } from 'kysely'
import type { Actor, Tables } from '../db/tables.js'

/** The owner reads all but the operator's name, and entries are kept for ever: nothing secret goes in. */
export interface AuditEntry {
  serviceId: string
  actor: Actor
  /** What was done, as `thing.verb`. */
  action: string
  summary: string
  /** The DID, domain or backup that it was done to. */
  subject?: string
}

/** Without `serviceId` or `userId`, it asks for what operators have done. */
interface AuditQuery {
  serviceId?: string
  userId?: string
  cursor?: number
  limit: number
}

export async function recordAudit(
  db: Kysely<Tables>,
  { actor, ...entry }: AuditEntry,
): Promise<void> {
  const by =
    typeof actor === 'string' ? { actor } : { actor: 'operator' as const, operator: actor.name }
  await db
    .insertInto('auditEntries')
    .values({ ...entry, ...by })
    .execute()
}

/** Files what was done in billing under the customer's newest PDS. A repeated message adds nothing. */
export async function recordFromBilling(
  db: Kysely<Tables>,
  { id: messageId, userId, at, ...entry }: CustomerActedOn,
): Promise<void> {
  const pds = await db
    .selectFrom('pdsServices')
    .select('id')
    .where('userId', '=', userId)
    .orderBy('createdAt', 'desc')
    .executeTakeFirst()
  const place = pds ? { serviceId: pds.id } : { userId }
  const actor = entry.operator ? 'operator' : 'system'
  await db
    .insertInto('auditEntries')
    .values({ ...entry, ...place, messageId, actor, at: new Date(at) })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
}

/** Newest first. */
export async function readAudit(
  db: Kysely<Tables>,
  { serviceId, userId, cursor = Number.MAX_SAFE_INTEGER, limit }: AuditQuery,
): Promise<Result<typeof provisioner.siteAudit>> {
  let query = db
    .selectFrom('auditEntries as entry')
    .leftJoin('pdsServices as pds', 'pds.id', 'serviceId')
    .select(['entry.id', 'at', 'actor', 'operator', 'action', 'subject', 'summary', 'hostname'])
    .select(sql<string>`coalesce(pds.user_id, entry.user_id)`.as('userId'))
    .where('entry.id', '<', cursor)
    .orderBy('entry.id', 'desc')
    .limit(limit + 1)
  if (serviceId) query = query.where('serviceId', '=', serviceId)
  else if (userId)
    query = query.where(sql<boolean>`(entry.user_id = ${userId}
      or service_id = any(array(select id from pds_services where user_id = ${userId})))`)
  else query = query.where('operator', 'is not', null)
  const page = pageByKey(await query.execute(), limit, ({ id }) => String(id))
  const entries = page.items.map((row) => ({ ...row, operator: row.operator ?? undefined }))
  return { entries, cursor: page.cursor }
}
