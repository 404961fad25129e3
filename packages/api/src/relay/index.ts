import { raw, route, routesOf } from '../route.js'
import { adminHostRoutes } from './admin-hosts.js'
import { hostRoutes } from './hosts.js'
import { jetstreamRoutes } from './jetstream.js'
import { policyRoutes } from './policy.js'
import { reportRoutes } from './reports.js'
import { repoRoutes } from './repos.js'
import { streamRoutes } from './streams.js'

export { type JetstreamEvent, jetstreamEvent, jetstreamOptions } from './jetstream.js'
export { accountReport, drop, dropReason, hostReport, hostStatus, wait } from './reports.js'

export const relay = routesOf('relay', {
  home: route({
    method: 'GET',
    path: '/',
    summary: 'Says what this server is',
    access: 'public',
    output: raw.file('text/plain', 'One line for a person'),
  }),
  ...streamRoutes,
  ...jetstreamRoutes,
  ...hostRoutes,
  ...repoRoutes,
  ...reportRoutes,
  ...adminHostRoutes,
  ...policyRoutes,
})
