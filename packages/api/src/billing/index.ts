import { routesOf } from '../route.js'

export const billing = routesOf('billing', {})
