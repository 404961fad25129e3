import type { App } from '@aloft/service'
import type { Account } from '../account.js'
import { addAccountRoutes } from './account.js'
import { addCheckoutRoutes } from './checkout.js'
import { addCustomerRoutes } from './customers.js'
import { addInvoiceRoutes } from './invoices.js'
import { addPriceRoutes } from './prices.js'
import { addRefundRoutes } from './refunds.js'
import { addSubscriptionRoutes } from './subscriptions.js'

/** The calls that billing and `aloft doctor` make, and those behind Stripe's dashboard. */
export function addApi(app: App, account: Account, webhookUrl: string): void {
  addAccountRoutes(app, account, webhookUrl)
  addCheckoutRoutes(app, account)
  addCustomerRoutes(app, account)
  addInvoiceRoutes(app, account)
  addPriceRoutes(app, account)
  addRefundRoutes(app, account)
  addSubscriptionRoutes(app, account)
}
