import { routesOf } from '../route.js'

export const indexer = routesOf('indexer', {})
