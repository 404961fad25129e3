import { type PageQuery, rowsToRead } from '@aloft/api'
import { type disputeView, formatMoney } from '@aloft/api/billing'
import type { Logger } from '@aloft/service'
import type { z } from 'zod'
import type { Settings } from '../config.js'
import { userIdOf } from '../db/customers.js'
import type { Db, Order, Tables, Task } from '../db/tables.js'
import { reviewCredit } from '../jobs/tasks.js'
import type { Notice, Postbox } from '../mail/postbox.js'
import { day } from '../orders/notices.js'
import type { Orders } from '../orders/orders.js'
import { unlessMissing } from '../stripe/errors.js'
import { dateOf, isChargedBack, payerOf } from '../stripe/facts.js'
import type { Payments } from '../stripe/payments.js'

type Dispute = Tables['disputes']

/** Records disputed payments, tells the operator, and puts the customer on hold if that is set. */
export class Disputes {
  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly payments: Payments,
    private readonly postbox: Postbox,
    private readonly settings: Pick<Settings, 'BILLING_ALERT_EMAIL' | 'HOLD_ON_DISPUTE'>,
    private readonly log: Logger,
  ) {}

  list(page: PageQuery): Promise<z.output<typeof disputeView>[]> {
    return this.db
      .selectFrom('disputes')
      .selectAll()
      .select((eb) =>
        eb
          .selectFrom('orders')
          .select('email')
          .whereRef('orders.userId', '=', 'disputes.userId')
          .orderBy('orders.createdAt', 'desc')
          .limit(1)
          .as('email'),
      )
      .orderBy('disputes.createdAt', 'desc')
      .orderBy('disputes.id')
      .offset(page.cursor)
      .limit(rowsToRead(page))
      .execute()
  }

  async follow({ objectId }: Task): Promise<boolean> {
    const dispute = await this.#read(objectId)
    if (!dispute) return true
    const { id, userId, status } = dispute
    await this.orders.locked(userId ?? id, async (trx) => {
      const known = await trx
        .selectFrom('disputes')
        .select('status')
        .where('id', '=', id)
        .executeTakeFirst()
      if (known?.status === status) return
      await trx
        .insertInto('disputes')
        .values(dispute)
        .onConflict((conflict) => conflict.column('id').doUpdateSet(dispute))
        .execute()
      this.log.warn({ dispute: id, userId, status }, 'a payment is disputed')

      const order = userId ? await this.orders.newest(userId, trx) : undefined
      // Only once, so that an operator's release stands while the dispute goes on.
      const isNew = isChargedBack(status) && !isChargedBack(known?.status ?? '')
      const holds = isNew && this.settings.HOLD_ON_DISPUTE
      const amount = formatMoney(dispute.amountCents, dispute.currency)
      if (order && holds && !order.holdReason)
        await this.orders.hold(trx, order, `A payment of ${amount} was disputed with the bank.`)
      const { BILLING_ALERT_EMAIL: operator } = this.settings
      if (operator) await this.postbox.post(trx, operator, [alertOf(dispute, amount, order, holds)])
    })
    return true
  }

  async #read(id: string): Promise<Dispute | undefined> {
    const dispute = await this.payments
      .call((stripe) => stripe.disputes.retrieve(id, { expand: ['charge'] }))
      .catch(unlessMissing)
    if (!dispute) return undefined
    const { amount, currency, reason, status, created, evidence_details } = dispute
    const payer = payerOf(dispute)
    await reviewCredit(this.db, payer)
    return {
      id,
      userId: (await userIdOf(this.db, payer)) ?? null,
      amountCents: amount,
      currency,
      reason,
      status,
      respondBy: evidence_details.due_by ? dateOf(evidence_details.due_by) : null,
      createdAt: dateOf(created),
    }
  }
}

function alertOf(
  dispute: Dispute,
  amount: string,
  order: Order | undefined,
  holds: boolean,
): Notice {
  const { id, reason, status, respondBy } = dispute
  const lines = [
    `The dispute ${id} gives the reason "${reason}".`,
    status.endsWith('needs_response') &&
      respondBy &&
      `Respond in Stripe's dashboard by ${day(respondBy)}.`,
    !order && 'Billing does not know the customer who paid.',
    order &&
      `The customer is ${order.email}, who is ${holds || order.holdReason ? 'on hold until you release them in the console' : 'not on hold'}.`,
  ]
  return {
    subject: `Dispute of ${amount}${order ? ` for ${order.hostname}` : ''}: ${status.replaceAll('_', ' ')}`,
    text: lines.filter(Boolean).join(' '),
  }
}
