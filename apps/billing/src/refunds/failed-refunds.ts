import { formatMoney } from '@aloft/api/billing'
import type { Shell } from '@aloft/service'
import { Counter } from 'prom-client'
import { userIdOf } from '../db/customers.js'
import type { Db, Task } from '../db/tables.js'
import { reviewCredit } from '../jobs/tasks.js'
import type { Postbox } from '../mail/postbox.js'
import type { Orders } from '../orders/orders.js'
import { unlessMissing } from '../stripe/errors.js'
import { payerOf } from '../stripe/facts.js'
import type { Payments } from '../stripe/payments.js'

/** A bank can reject a refund weeks later. The money returns to the operator, who still owes it. */
export class FailedRefunds {
  readonly #failed: Counter

  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly payments: Payments,
    private readonly postbox: Postbox,
    private readonly operator: string | undefined,
    private readonly shell: Pick<Shell, 'log' | 'metrics'>,
  ) {
    this.#failed = new Counter({
      name: 'aloft_billing_refunds_failed_total',
      help: 'Refunds that a bank has rejected',
      registers: [shell.metrics],
    })
  }

  async report({ objectId: id }: Task): Promise<boolean> {
    const refund = await this.payments
      .call((stripe) => stripe.refunds.retrieve(id, { expand: ['charge'] }))
      .catch(unlessMissing)
    if (refund?.status !== 'failed') return true
    const { failure_reason: reason = 'unknown' } = refund
    const amount = formatMoney(refund.amount, refund.currency)
    const payer = payerOf(refund)
    const userId = await userIdOf(this.db, payer)
    const order = userId ? await this.orders.newest(userId) : undefined
    await reviewCredit(this.db, payer)
    // The bank has then returned the money by itself, and the dispute has its own alert.
    if (reason === 'charge_for_pending_refund_disputed') return true

    if (order)
      await this.postbox.post(this.db, order.email, [
        {
          key: `failed ${id}`,
          subject: `Your refund of ${amount} has failed`,
          text: 'Your bank did not accept it, which can happen when a card or account is closed. Contact us, and we will return the money in another way.',
        },
      ])
    if (this.operator)
      await this.postbox.post(this.db, this.operator, [
        {
          key: `alert ${id}`,
          subject: `A refund of ${amount}${order ? ` for ${order.hostname}` : ''} has failed`,
          text: `The refund ${id} failed with the reason "${reason}", and the money is back in your Stripe balance. Pay ${order?.email ?? 'the customer'} in another way, or grant them credit.`,
        },
      ])
    this.shell.log.error({ refund: id, userId, reason }, 'a refund has failed')
    this.#failed.inc()
    return true
  }
}
