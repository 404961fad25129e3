// What `aloft recover` needs of billing. Stripe knows what happened after the dump.
import type { Database } from '@aloft/database'
import { createStripe } from '@aloft/payments'
import { sql } from 'kysely'
import type Stripe from 'stripe'
import { z } from 'zod'
import type { Db, Tables } from './db/tables.js'
import { hasPds } from './orders/standing.js'

export { migrations } from './db/migrations.js'

/** More than were issued after any dump, some of which a surviving queue may still deliver. */
const REVISION_MARGIN = 1_000_000
/** A checkout is made at Stripe a little before its order is saved, and clocks differ. */
const OVERLAP_MS = 600_000

const ourMetadata = z.object({
  user_id: z.string(),
  user_email: z.string(),
  pds_username: z.string(),
  pds_hostname_base: z.string(),
})

export interface LostCheckout {
  sessionId: string
  userId: string
  email: string
  hostname: string
  /** False if the customer or the hostname has another order, so that the operator must decide. */
  isRestored: boolean
}

/** Has every order read from Stripe when billing starts. */
export async function reconcileAtStart({ db }: Database<Tables>): Promise<void> {
  await sql`select setval('revisions', nextval('revisions') + ${REVISION_MARGIN})`.execute(db)
  await db.updateTable('orders').set({ syncAt: new Date() }).where('isLive', '=', true).execute()
}

/** Gives an order to each checkout since the dump that was paid, or still can be. Billing settles it. */
export async function restoreCheckouts(
  { db }: Database<Tables>,
  stripe: { key: string; url?: string },
  dumpedAt: Date,
): Promise<LostCheckout[]> {
  const sessions = createStripe(stripe.key, stripe.url).checkout.sessions.list({
    created: { gte: Math.floor((dumpedAt.getTime() - OVERLAP_MS) / 1000) },
    limit: 100,
  })
  const lost: LostCheckout[] = []
  const seen = new Set<string>()
  // Stripe lists the newest first, and a customer's newest checkout replaces their others.
  for await (const session of sessions) {
    const names = ourMetadata.safeParse(session.metadata).data
    if (!names || session.status === 'expired' || seen.has(names.user_id)) continue
    const { user_id: userId, user_email: email, pds_hostname_base: hostname } = names
    seen.add(userId)
    const known = db.selectFrom('orders').select('id').where('stripeSessionId', '=', session.id)
    if (await known.executeTakeFirst()) continue
    const wanted = { userId, email, hostname, username: names.pds_username }
    const isRestored = await attach(db, session, wanted)
    lost.push({ sessionId: session.id, userId, email, hostname, isRestored })
  }
  return lost
}

async function attach(
  db: Db,
  { id, url }: Stripe.Checkout.Session,
  wanted: { userId: string; email: string; hostname: string; username: string },
): Promise<boolean> {
  const checkout = { checkout: 'open', stripeSessionId: id, checkoutUrl: url } as const
  const live = await db
    .selectFrom('orders')
    .select(['id', 'hostname', 'status'])
    .where('userId', '=', wanted.userId)
    .where('isLive', '=', true)
    .executeTakeFirst()
  if (live) {
    const update = db.updateTable('orders').where('id', '=', live.id)
    if (live.hostname === wanted.hostname) {
      await update.set(checkout).execute()
      return true
    }
    if (hasPds(live.status)) return false
    await update.set({ status: 'expired', checkout: null, syncAt: null }).execute()
  }
  // Any plan will do until the checkout is settled, when the price that was paid decides.
  const planId = db.selectFrom('knownPlans').select('id').orderBy('seenAt', 'desc').limit(1)
  const made = await db
    .insertInto('orders')
    .values({ ...wanted, ...checkout, planId, status: 'checkout' })
    .onConflict((conflict) => conflict.doNothing())
    .returning('id')
    .executeTakeFirst()
  return made !== undefined
}
