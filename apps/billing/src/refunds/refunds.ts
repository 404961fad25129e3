import type { Parsed, Result } from '@aloft/api'
import { type billing, formatMoney } from '@aloft/api/billing'
import { HttpError, type Operator } from '@aloft/service'
import { stripeCustomerOf } from '../db/customers.js'
import type { Db, Order } from '../db/tables.js'
import type { Postbox } from '../mail/postbox.js'
import { audit } from '../orders/audit.js'
import type { Orders } from '../orders/orders.js'
import type { Catalogue } from '../plans/catalogue.js'
import { noBillingAccount } from '../stripe/errors.js'
import { idOf } from '../stripe/facts.js'
import type { Invoices } from '../stripe/invoices.js'

/** Money and credit that an operator gives. The customer is told the reason. */
export class Refunds {
  constructor(
    private readonly db: Db,
    private readonly orders: Orders,
    private readonly catalogue: Catalogue,
    private readonly invoices: Invoices,
    private readonly postbox: Postbox,
  ) {}

  async refund(
    userId: string,
    { invoiceId, amountCents, reason, requestId }: Parsed<typeof billing.refund, 'body'>,
    by: Operator,
  ): Promise<Result<typeof billing.refund>> {
    const { order, customer } = await this.#accountOf(userId)
    const invoice = await this.invoices.find(invoiceId)
    if (!invoice?.customer || idOf(invoice.customer) !== customer)
      throw new HttpError(404, 'NoSuchInvoice', 'This customer has no such invoice.')
    const { currency } = invoice
    const left = await this.invoices.refundable(invoice)
    const cents = amountCents ?? left
    if (left === 0 || cents > left)
      throw new HttpError(
        409,
        'NotRefundable',
        left === 0
          ? 'Nothing is left to refund. The invoice is unpaid, disputed, already refunded or was paid from credit.'
          : `Only ${formatMoney(left, currency)} of this invoice is left to refund.`,
      )
    const key = await this.invoices.refund(invoice.id, { cents, memo: reason }, requestId)
    const summary = `Refunded ${formatMoney(cents, currency)}: ${reason}`
    await audit(this.db, userId, { by, action: 'customer.refund', summary, id: requestId })
    await this.postbox.post(this.db, order.email, [
      {
        key,
        subject: `We have refunded ${formatMoney(cents, currency)} for ${order.hostname}`,
        text: `${reason}\n\nIt can take ten days to reach you.`,
      },
    ])
    return { amountCents: cents, currency }
  }

  async grantCredit(
    userId: string,
    { amountCents: cents, reason, requestId }: Parsed<typeof billing.grantCredit, 'body'>,
    by: Operator,
  ): Promise<Result<typeof billing.grantCredit>> {
    const { order, customer } = await this.#accountOf(userId)
    const { currency } = this.catalogue.get(order.planId)
    const key = await this.invoices.grantCredit(
      customer,
      { cents, currency, memo: reason },
      requestId,
    )
    const summary = `Granted ${formatMoney(cents, currency)} of credit: ${reason}`
    await audit(this.db, userId, { by, action: 'customer.credit', summary, id: requestId })
    await this.postbox.post(this.db, order.email, [
      {
        key,
        subject: `You have been given ${formatMoney(cents, currency)} of credit`,
        text: `${reason}\n\nIt comes off your next invoices.`,
      },
    ])
    return { amountCents: cents, currency }
  }

  async #accountOf(userId: string): Promise<{ order: Order; customer: string }> {
    const order = await this.orders.newest(userId)
    const customer = await stripeCustomerOf(this.db, userId)
    if (!order || !customer) throw noBillingAccount()
    return { order, customer }
  }
}
