import { routesOf } from '../route.js'

export const gateway = routesOf('gateway', {})
