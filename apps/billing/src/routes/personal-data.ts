import { billing } from '@aloft/api/billing'
import { type App, implement } from '@aloft/service'
import type { CustomerData } from '../personal-data/personal-data.js'

export function addPersonalDataRoutes(app: App, data: CustomerData): void {
  implement(app, billing.changeCustomerEmail, async ({ params, body }) => {
    await data.changeEmail(params.userId, body.email)
    return {}
  })

  implement(app, billing.customerData, ({ params }) => data.export(params.userId))

  implement(app, billing.eraseCustomer, async ({ params, body }) => {
    await data.erase(params.userId, body.email)
    return {}
  })
}
