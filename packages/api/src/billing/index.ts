import { routesOf } from '../route.js'
import { adminRoutes } from './admin.js'
import { paymentAdminRoutes } from './payments-admin.js'
import { personalDataRoutes } from './personal-data.js'
import { shopRoutes } from './shop.js'
import { subscriptionRoutes } from './subscription.js'

export { customerView, failedJob, planInvite } from './admin.js'
export * from './money.js'
export { disputeView } from './payments-admin.js'
export { publicPlan } from './shop.js'
export { invoiceView, orderStatus, quoteView, subscriptionView } from './subscription.js'

export const billing = routesOf('billing', {
  ...shopRoutes,
  ...subscriptionRoutes,
  ...adminRoutes,
  ...personalDataRoutes,
  ...paymentAdminRoutes,
})
