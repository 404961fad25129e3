import { routesOf } from '../route.js'

export const provisioner = routesOf('provisioner', {})
