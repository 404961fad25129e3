import { z } from 'zod'
import { raw, route } from './route.js'

const health = route({
  method: 'GET',
  path: '/xrpc/_health',
  summary: 'Whether the service can do its job',
  access: 'public',
  output: z.object({ status: z.literal('ok'), service: z.string(), version: z.string() }),
  errors: { Unhealthy: 503 },
})

/** The routes that every service has. */
export const everyService = {
  health,
  plainHealth: route({ ...health, path: '/_health' }),
  metrics: route({
    method: 'GET',
    path: '/metrics',
    summary: 'Prometheus metrics. In development they need no password',
    access: 'admin',
    output: raw.file('text/plain', "Prometheus's text format"),
  }),
  openApi: route({
    method: 'GET',
    path: '/openapi.json',
    summary: "The service's routes",
    access: 'public',
    output: raw.file('application/json', 'An OpenAPI 3.1 document'),
  }),
}
