import { isFree, type Offer, type Plan } from '@aloft/payments'
import { type Customer, HttpError } from '@aloft/service'
import { stripeCustomerOf } from '../db/customers.js'
import type { Db, Order } from '../db/tables.js'
import type { Orders } from '../orders/orders.js'
import type { Reconciler } from '../orders/reconciler.js'
import { afterCheckout, begun, hasPds } from '../orders/standing.js'
import type { Consents } from '../plans/consents.js'
import { admit } from '../plans/invites.js'
import type { Payments } from '../stripe/payments.js'
import { chooseNames, type Names } from './names.js'
import type { Room } from './room.js'

export class Checkout {
  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly reconciler: Reconciler,
    private readonly payments: Payments,
    private readonly consents: Consents,
    private readonly room: Room,
    private readonly site: { dashboardUrl: string; domain: string },
  ) {}

  /** The names that an order would get. Throws if they are bad, or held by somebody else. */
  async check(
    customer: Customer | undefined,
    wanted: Partial<Names>,
    db = this.db,
  ): Promise<Names> {
    const { domain, dashboardUrl } = this.site
    const names = chooseNames(wanted, customer?.email ?? '', domain, new URL(dashboardUrl).hostname)
    const holder = await db
      .selectFrom('orders')
      .select('userId')
      .where('hostname', '=', names.hostname)
      .where('isLive', '=', true)
      .executeTakeFirst()
    if (holder && holder.userId !== customer?.id) throw taken(names)
    return names
  }

  /**
   * Holds the hostname and returns the page to go to. A customer has one payment page at a time.
   * One whose subscription has ended gets their own PDS back.
   */
  async start(
    customer: Customer,
    offer: Offer,
    wanted: Partial<Names>,
    invite?: string,
  ): Promise<string> {
    const { plan } = offer
    await this.consents.require(customer.id)
    const work = async (trx: Db, earlier: Order | undefined): Promise<string> => {
      refuseOnHold(earlier ?? (await this.orders.newest(customer.id, trx)))
      const wish = wanted.hostname?.trim() || wanted.username?.trim()
      const isReturning = earlier?.status === 'cancelled' && (!wish || wish === earlier.hostname)
      const names = isReturning ? earlier : await this.check(customer, wanted, trx)
      refuseSecond(earlier, names)
      await admit(trx, customer, plan, invite)
      if (!earlier || !hasPds(earlier.status)) await this.room.require(trx, customer.id, plan)
      const settled = earlier && (await this.reconciler.endCheckout(trx, earlier))
      refuseSecond(settled, names)
      return this.open(
        trx,
        settled?.isLive ? settled : await reserve(trx, customer, plan, names),
        offer,
      )
    }
    return this.reconciler.act(customer.id, work, { buys: !isFree(plan) })
  }

  /** The page's URL leaves here only once it is stored, so no other page can be paid. */
  async open(trx: Db, order: Order, offer: Offer): Promise<string> {
    const { plan } = offer
    if (isFree(plan)) {
      await this.orders.save(trx, order, begun(order, plan.id))
      return `${this.site.dashboardUrl}?checkout=success`
    }
    const { id, url } = await this.payments.openSession(
      order,
      offer,
      await stripeCustomerOf(trx, order.userId),
    )
    if (!url) throw new Error(`The new checkout ${id} has no page`)
    await this.orders.save(
      trx,
      order,
      afterCheckout({ ...order, stripeSessionId: id, checkoutUrl: url }, 'open'),
    )
    return url
  }
}

/** Nothing can be bought during a hold, as the PDS would not run. */
export function refuseOnHold(order: Order | undefined): void {
  if (order?.holdReason)
    throw new HttpError(
      409,
      'OnHold',
      `Contact us first. We have put your account on hold: ${order.holdReason}`,
    )
}

export function refuseWhilePaying(order: Order | undefined): void {
  if (order?.checkout === 'pending')
    throw new HttpError(
      409,
      'PaymentPending',
      'Your payment is under way. There is no need to pay again.',
    )
}

function refuseSecond(order: Order | undefined, { hostname }: Names): void {
  refuseWhilePaying(order)
  if (!order || !hasPds(order.status)) return
  if (order.status !== 'cancelled')
    throw new HttpError(409, 'AlreadySubscribed', 'You already have a PDS.')
  if (order.hostname !== hostname)
    throw new HttpError(
      409,
      'AlreadySubscribed',
      `You still have ${order.hostname}. Resubscribe to it, or order another once it has been deleted.`,
    )
}

async function reserve(
  trx: Db,
  { id: userId, email }: Customer,
  plan: Plan,
  names: Names,
): Promise<Order> {
  const { username, hostname } = names
  const order = await trx
    .insertInto('orders')
    .values({ userId, email, username, hostname, planId: plan.id, status: 'checkout' })
    .onConflict((conflict) => conflict.doNothing())
    .returningAll()
    .executeTakeFirst()
  if (!order) throw taken(names)
  return order
}

function taken({ hostname }: Names): HttpError {
  return new HttpError(
    409,
    'HostnameTaken',
    `${hostname} is taken. Choose another username or hostname.`,
  )
}
