import { routesOf } from '../route.js'
import { accountRoutes } from './account.js'
import { appRoutes } from './apps.js'
import { authRoutes } from './auth.js'
import { handleRoutes } from './handles.js'
import { networkRoutes } from './network.js'
import { operatorRoutes } from './operators.js'
import { permissionRoutes } from './permissions.js'
import { referenceRoutes } from './reference.js'
import { secondFactorRoutes } from './second-factor.js'

export { user } from './auth.js'
export type { Brand } from './brand.js'
export { accountAction } from './handles.js'
export { streamFilter, streamMessage } from './network.js'
export { operator } from './operators.js'

export const gateway = routesOf('gateway', {
  ...authRoutes,
  ...secondFactorRoutes,
  ...accountRoutes,
  ...handleRoutes,
  ...appRoutes,
  ...permissionRoutes,
  ...operatorRoutes,
  ...networkRoutes,
  ...referenceRoutes,
})
