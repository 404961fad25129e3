import type { Parsed, Result } from '@aloft/api'
import type { billing, customerView, subscriptionView } from '@aloft/api/billing'
import { containing } from '@aloft/database'
import { sql } from 'kysely'
import type { z } from 'zod'
import { stripeCustomerOf } from '../db/customers.js'
import type { Db, Order } from '../db/tables.js'
import type { Catalogue } from '../plans/catalogue.js'
import type { Consents } from '../plans/consents.js'
import type { Orders } from './orders.js'
import { IS_UNPAID, newestOrders } from './summary.js'

type View = z.output<typeof subscriptionView>
type CustomerView = z.output<typeof customerView>

/** Orders as customers and operators see them. A route sends only the fields that it declares. */
export class Views {
  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly catalogue: Catalogue,
    private readonly consents: Consents,
  ) {}

  async of(userId: string): Promise<Result<typeof billing.subscription>> {
    const order = await this.orders.newest(userId)
    if (!order) return { subscription: null }
    const customer = await stripeCustomerOf(this.db, userId)
    return { subscription: this.#view(order, customer, await this.consents.of([userId])) }
  }

  async customer(userId: string): Promise<CustomerView | null> {
    const order = await this.orders.newest(userId)
    if (!order) return null
    const stripeCustomerId = (await stripeCustomerOf(this.db, userId)) ?? null
    return this.#customerView({ ...order, stripeCustomerId }, await this.consents.of([userId]))
  }

  /** Each customer's newest order, by email. The cursor is the last order's id. */
  async customers(
    page: Parsed<typeof billing.customers, 'query'>,
  ): Promise<Result<typeof billing.customers>> {
    const { search, show, cursor, limit } = page
    let query = this.db
      .selectFrom(newestOrders(this.db).as('newest'))
      .leftJoin('customers', 'customers.userId', 'newest.userId')
      .selectAll('newest')
      .select('stripeCustomerId')
      .orderBy('email')
      .orderBy('id')
      .limit(limit + 1)
    if (search) {
      const pattern = containing(search)
      query = query.where((eb) => eb('email', 'ilike', pattern).or('hostname', 'ilike', pattern))
    }
    if (show === 'held') query = query.where('holdReason', 'is not', null)
    else if (show === 'unpaid') query = query.where(IS_UNPAID)
    else if (show) query = query.where('status', '=', show)
    if (cursor)
      query = query.where(
        sql<boolean>`(email, id) > (select email, id from orders where id = ${cursor})`,
      )
    const rows = await query.execute()
    const consents = await this.consents.of(rows.map(({ userId }) => userId))
    return {
      customers: rows.slice(0, limit).map((row) => this.#customerView(row, consents)),
      cursor: rows.length > limit ? rows[limit - 1]?.id : undefined,
    }
  }

  #customerView(
    row: Order & { stripeCustomerId: string | null },
    consents: Map<string, View['consent']>,
  ): CustomerView {
    const { userId, email, stripeCustomerId, error } = row
    return {
      ...this.#view(row, stripeCustomerId, consents),
      userId,
      email,
      stripeCustomerId,
      error,
    }
  }

  /** The plan carries the price that this customer really pays. */
  #view(
    order: Order,
    stripeCustomerId: string | null | undefined,
    consents: Map<string, View['consent']>,
  ): View {
    const { priceCents, billingInterval: interval, holdReason: reason, heldAt: since } = order
    const plan = this.catalogue.get(order.planId)
    return {
      ...order,
      plan:
        priceCents === null
          ? plan
          : { ...plan, [interval === 'year' ? 'yearlyPriceCents' : 'priceCents']: priceCents },
      interval,
      hold: reason && since ? { reason, since } : null,
      consent: consents.get(order.userId) ?? null,
      paymentPending: order.checkout === 'pending',
      hasPortal: Boolean(stripeCustomerId),
    }
  }
}
