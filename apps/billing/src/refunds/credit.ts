import { formatMoney } from '@aloft/api/billing'
import type Stripe from 'stripe'
import { userIdOf } from '../db/customers.js'
import type { Db, Task } from '../db/tables.js'
import type { Notice, Postbox } from '../mail/postbox.js'
import type { Orders } from '../orders/orders.js'
import { unlessMissing } from '../stripe/errors.js'
import { idOf } from '../stripe/facts.js'
import type { Invoices } from '../stripe/invoices.js'
import type { Payments } from '../stripe/payments.js'

/** The paid invoices of one billing period: its first, and then those of changes of plan. */
type Period = [Stripe.Invoice, ...Stripe.Invoice[]]

/**
 * Keeps the credit that a period's changes of plan have given within what is still paid for that
 * period. Each correction names its period at Stripe, so a review can be cut off and run again.
 */
export class Credit {
  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly payments: Payments,
    private readonly invoices: Invoices,
    private readonly postbox: Postbox,
  ) {}

  async review({ objectId: customer }: Task): Promise<boolean> {
    const userId = await userIdOf(this.db, customer)
    const order = userId && (await this.orders.newest(userId))
    if (!order) return true
    const listed = await this.payments
      .call((stripe) => stripe.invoices.list({ customer, limit: 100 }))
      .catch(unlessMissing)
    for (const period of periodsOf(listed?.data ?? [])) {
      if (period.every(({ total }) => total >= 0)) continue
      const correction = await this.#correct(customer, period)
      if (correction) await this.postbox.post(this.db, order.email, [noticeOf(correction)])
    }
    return true
  }

  async #correct(
    customer: string,
    period: Period,
  ): Promise<Stripe.CustomerBalanceTransaction | undefined> {
    let [net, returned] = [0, 0]
    for (const invoice of period) {
      net += invoice.total
      returned += await this.invoices.returned(invoice)
    }
    const uncovered = Math.max(0, returned - Math.max(0, net))
    const [{ id, currency }] = period
    return this.payments.call(async (stripe) => {
      const account = await stripe.customers.retrieve(customer)
      if (account.deleted || account.currency !== currency) return undefined
      const earlier: number[] = []
      for await (const each of stripe.customers.listBalanceTransactions(customer, { limit: 100 }))
        if (each.metadata?.period_invoice === id) earlier.push(each.amount)
      const due = earlier.reduce((left, taken) => left - taken, uncovered)
      // Credit that has been spent does not become a debt.
      const amount = Math.min(due, Math.max(0, -account.balance))
      if (amount === 0) return undefined
      return stripe.customers.createBalanceTransaction(
        customer,
        { amount, currency, description: reasonFor(amount), metadata: { period_invoice: id } },
        { idempotencyKey: `credit ${id} ${earlier.length}` },
      )
    })
  }
}

/** Stripe lists the newest invoice first. */
function periodsOf(invoices: Stripe.Invoice[]): Period[] {
  const periods: Period[] = []
  const latest = new Map<string, Period>()
  for (const invoice of invoices.toReversed()) {
    const subscription = invoice.parent?.subscription_details?.subscription
    if (!subscription || invoice.status !== 'paid') continue
    if (invoice.billing_reason === 'subscription_update')
      latest.get(idOf(subscription))?.push(invoice)
    else {
      const period: Period = [invoice]
      periods.push(period)
      latest.set(idOf(subscription), period)
    }
  }
  return periods
}

function reasonFor(amount: number): string {
  return amount > 0
    ? 'This credit came from a payment that has been refunded or charged back.'
    : 'This credit came from a payment that stands after all.'
}

function noticeOf({ id, amount, currency }: Stripe.CustomerBalanceTransaction): Notice {
  const money = formatMoney(Math.abs(amount), currency)
  return {
    key: id,
    subject: `Your credit is ${amount > 0 ? 'reduced' : 'raised'} by ${money}`,
    text: reasonFor(amount),
  }
}
