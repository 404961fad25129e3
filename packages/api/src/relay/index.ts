import { routesOf } from '../route.js'

export const relay = routesOf('relay', {})
