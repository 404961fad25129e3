import { randomBytes } from 'node:crypto'
import { lockForTransaction } from '@aloft/database'
import type { Kysely, Selectable } from 'kysely'
import type { Tables } from '../db/tables.js'

/** Anyone may claim a domain. It is used, and closed to others, only once DNS has proven the claim. */
export type Claim = Selectable<Tables['domains']>

export function claimsOf(db: Kysely<Tables>, serviceId: string): Promise<Claim[]> {
  return db
    .selectFrom('domains')
    .selectAll()
    .where('serviceId', '=', serviceId)
    .orderBy('createdAt')
    .execute()
}

/** A claim that exists keeps its token. */
export async function addClaim(
  db: Kysely<Tables>,
  serviceId: string,
  domain: string,
): Promise<void> {
  await db
    .insertInto('domains')
    .values({ serviceId, domain, token: randomBytes(16).toString('hex') })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
}

export async function dropClaim(db: Kysely<Tables>, { serviceId, domain }: Claim): Promise<void> {
  await db
    .deleteFrom('domains')
    .where((where) => where.and({ serviceId, domain }))
    .execute()
}

/** Stores the outcome of a look at DNS, and tells whether that was the one that proved the claim. */
export async function settleClaim(
  trx: Kysely<Tables>,
  claim: Claim,
  dnsProblem: string | null,
): Promise<boolean> {
  const { serviceId, domain } = claim
  await lockForTransaction(trx, `domain ${domain}`)
  const problem = dnsProblem ?? (await findRival(trx, claim))
  const now = new Date()
  const { numUpdatedRows } = await trx
    .updateTable('domains')
    .set({ problem, checkedAt: now, verifiedAt: problem ? null : now })
    .where((where) => where.and({ serviceId, domain }))
    .where('verifiedAt', 'is', null)
    .executeTakeFirst()
  return numUpdatedRows > 0 && !problem
}

/** A hostname counts once it is deployed, since ordering one proves nothing. A deleted PDS holds none. */
async function findRival(
  trx: Kysely<Tables>,
  { serviceId, domain }: Claim,
): Promise<string | null> {
  const pdses = trx.selectFrom('pdsServices').select('id')
  await trx
    .deleteFrom('domains')
    .where('domain', '=', domain)
    .where('serviceId', 'in', pdses.where('status', '=', 'deleted'))
    .execute()
  const proven = trx
    .selectFrom('domains')
    .select('serviceId')
    .where('domain', '=', domain)
    .where('verifiedAt', 'is not', null)
  const rival = await pdses
    .where('id', '<>', serviceId)
    .where('status', '<>', 'deleted')
    .where((where) =>
      where('id', 'in', proven).or(where('hostname', '=', domain).and('url', 'is not', null)),
    )
    .executeTakeFirst()
  return rival
    ? `Another PDS here uses ${domain}. Its owner or the operator must remove it there first.`
    : null
}
