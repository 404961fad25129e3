import { formatMoney } from '@aloft/api/billing'
import type { Logger } from '@aloft/service'
import type Stripe from 'stripe'
import type { Db, Task } from '../db/tables.js'
import { addTask, NEVER_SERVED } from '../jobs/tasks.js'
import type { Postbox } from '../mail/postbox.js'
import { unlessMissing } from '../stripe/errors.js'
import { hasEnded, invoiceFactsOf, wasPaidAfter } from '../stripe/facts.js'
import type { Invoices } from '../stripe/invoices.js'
import type { Payments } from '../stripe/payments.js'

/** Sees to it that a subscription which gives no PDS any more takes no money either. */
export class WindUp {
  constructor(
    private readonly db: Db,
    private readonly payments: Payments,
    private readonly invoices: Invoices,
    private readonly postbox: Postbox,
    private readonly log: Logger,
  ) {}

  /** Voids what is open and refunds what was paid too late. It is not done while a debit is under way. */
  async subscription(task: Task): Promise<boolean> {
    const subscription = await this.#read(task, () => this.payments.subscription(task.objectId))
    if (!subscription) return true
    if (!hasEnded(subscription)) await this.payments.cancelNow(subscription.id)
    let isDone = true
    for (const invoice of await this.invoices.of(subscription.id)) {
      const facts = invoiceFactsOf(invoice)
      // Stripe keeps the pages of both open for payment.
      if (invoice.status === 'open' || invoice.status === 'uncollectible') {
        if (!(await this.invoices.void(invoice.id))) isDone = false
      } else if ([subscription.endedAt, task.unservedFrom].some((end) => wasPaidAfter(facts, end)))
        await this.#refund(invoice, task)
    }
    if (!isDone) this.log.info({ subscription: subscription.id }, 'an invoice cannot be voided yet')
    return isDone
  }

  /** For the payment page of an order that was ended while Stripe could not be read. */
  async checkout(task: Task): Promise<boolean> {
    const session = await this.#read(task, async () => {
      await this.payments.expireSession(task.objectId)
      return this.payments.session(task.objectId)
    })
    if (session?.subscription)
      await addTask(this.db, {
        kind: 'subscription',
        objectId: session.subscription.id,
        orderId: task.orderId,
        unservedFrom: NEVER_SERVED,
      })
    return session?.status !== 'open'
  }

  async #read<T>({ objectId }: Task, read: () => Promise<T>): Promise<T | undefined> {
    const found = this.payments.isOn ? await read().catch(unlessMissing) : undefined
    if (!found)
      this.log.warn({ objectId }, 'this key cannot see the object, so cancel it at Stripe by hand')
    return found
  }

  async #refund(invoice: Stripe.Invoice, { orderId }: Task): Promise<void> {
    const { id, total, amount_paid, currency, post_payment_credit_notes_amount: noted } = invoice
    const cents = await this.invoices.refundable(invoice)
    if (cents > 0) {
      // Credit that the invoice used goes back to the balance.
      const creditCents = noted ? 0 : Math.max(0, total - amount_paid)
      const memo = 'Paid after the subscription had ended.'
      await this.invoices.refund(id, { cents, creditCents, memo })
    } else if (!noted) return
    const order = await this.db
      .selectFrom('orders')
      .select(['email', 'hostname'])
      .where('id', '=', orderId)
      .executeTakeFirst()
    if (order)
      await this.postbox.post(this.db, order.email, [
        {
          key: `late ${id}`,
          subject: `Your payment for ${order.hostname} is refunded`,
          text: `Your payment of ${formatMoney(amount_paid, currency)} came too late to keep its subscription, so we have refunded it. It can take ten days to reach you. It does not bring a PDS back: for that, subscribe again on your dashboard.`,
        },
      ])
  }
}
