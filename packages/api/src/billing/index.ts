import { routesOf } from '../route.js'
import { adminRoutes } from './admin.js'
import { shopRoutes } from './shop.js'
import { subscriptionRoutes } from './subscription.js'

export { customerView, failedJob, planInvite } from './admin.js'
export { publicPlan } from './shop.js'
export { invoiceView, orderStatus, subscriptionView } from './subscription.js'

export const billing = routesOf('billing', { ...shopRoutes, ...subscriptionRoutes, ...adminRoutes })
