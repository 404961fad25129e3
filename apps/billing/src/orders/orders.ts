import { isDeepStrictEqual } from 'node:util'
import { lockForTransaction } from '@aloft/database'
import type { Plan } from '@aloft/payments'
import { type Entitlement, emit, entitlementChanged, type PdsChanged } from '@aloft/queue'
import { sql } from 'kysely'
import type { Db, Order } from '../db/tables.js'
import type { Postbox } from '../mail/postbox.js'
import type { Catalogue } from '../plans/catalogue.js'
import { noticesOf, pdsDeleted, pdsReady, remindersOf } from './notices.js'
import { deleted, entitlementTo, hasPds, isRunning, nextSync, type Periods } from './standing.js'
import { CustomerTurns } from './turns.js'

/** The `orders` table. A change is stored together with the message and the mail that tell of it. */
export class Orders {
  readonly #turns = new CustomerTurns()

  constructor(
    private readonly db: Db,
    private readonly catalogue: Catalogue,
    private readonly postbox: Postbox,
    private readonly periods: Periods,
    private readonly onCommit: () => void,
  ) {}

  /** The customer's live order, or else their last. */
  newest(userId: string): Promise<Order | undefined> {
    return this.db
      .selectFrom('orders')
      .selectAll()
      .where('userId', '=', userId)
      .orderBy('isLive', 'desc')
      .orderBy('createdAt', 'desc')
      .limit(1)
      .executeTakeFirst()
  }

  /**
   * Runs `work` on the customer's live order, under a lock that every replica takes. Stripe is read
   * under it too, so an older answer never overwrites a newer one.
   */
  async locked<T>(
    userId: string,
    work: (trx: Db, order: Order | undefined) => Promise<T>,
  ): Promise<T> {
    const result = await this.#turns.take(userId, () =>
      this.db.transaction().execute(async (trx) => {
        await lockForTransaction(trx, `billing ${userId}`)
        const order = await trx
          .selectFrom('orders')
          .selectAll()
          .where('userId', '=', userId)
          .where('isLive', '=', true)
          .executeTakeFirst()
        return work(trx, order)
      }),
    )
    this.onCommit()
    return result
  }

  /** `now` is the time by the subscription's clock. */
  async save(trx: Db, before: Order, after: Order, now = new Date()): Promise<Order> {
    const { id, isLive, createdAt, ...columns } = after
    const plan = this.catalogue.get(after.planId)
    const entitlement = hasPds(after.status) ? await entitle(trx, after, plan) : null
    await this.postbox.post(trx, after.email, [
      ...noticesOf(before, after, plan),
      ...remindersOf(after, plan, now),
    ])
    return trx
      .updateTable('orders')
      .set({
        ...columns,
        entitlement,
        runningRevision:
          entitlement?.desired === 'running' ? entitlement.revision : after.runningRevision,
        syncedAt: new Date(),
        syncAt: nextSync(after, now, this.periods),
        attempts: 0,
        error: null,
        failingSince: null,
      })
      .where('id', '=', id)
      .returningAll()
      .executeTakeFirstOrThrow()
  }

  /** Mail goes to the address that the customer last signed in with. */
  changeEmail(userId: string, email: string): Promise<unknown> {
    return this.locked(userId, async (trx, order) => {
      if (order)
        await trx
          .updateTable('orders')
          .set({ email, syncAt: new Date() })
          .where('id', '=', order.id)
          .execute()
    })
  }

  onPdsChanged({ userId, hostname, change, revision }: PdsChanged): Promise<void> {
    return this.locked(userId, async (trx, order) => {
      if (order?.hostname !== hostname) return
      if (change === 'ready') {
        if (isRunning(order.status)) await this.postbox.post(trx, order.email, [pdsReady(order)])
      } else if (order.status === 'cancelled' && revision > order.runningRevision) {
        await this.save(trx, order, deleted(order))
        await this.postbox.post(trx, order.email, [pdsDeleted(order)])
      }
    })
  }
}

/** Tells the provisioner what the order is entitled to, unless it has been told just that. */
async function entitle(trx: Db, order: Order, plan: Plan): Promise<Entitlement> {
  const terms = entitlementTo(order, plan)
  const told = order.entitlement
  if (told && isDeepStrictEqual(told, { ...terms, revision: told.revision })) return told
  const { revision } = await trx
    .selectNoFrom(sql<number>`nextval('revisions')`.as('revision'))
    .executeTakeFirstOrThrow()
  const entitlement = { ...terms, revision }
  await emit(trx, entitlementChanged, entitlement)
  return entitlement
}
