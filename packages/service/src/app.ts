import { randomUUID } from 'node:crypto'
import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import swagger from '@fastify/swagger'
import { type FastifyBaseLogger, type FastifyInstance, fastify, LogController } from 'fastify'
import {
  jsonSchemaTransform,
  serializerCompiler,
  validatorCompiler,
  type ZodTypeProvider,
} from 'fastify-type-provider-zod'
import { Histogram, type Registry } from 'prom-client'
import { z } from 'zod'
import { adminGuard } from './admin-auth.js'
import { errorBody, HttpError, sendError } from './errors.js'
import type { ShellSettings } from './settings.js'

export type App = FastifyInstance<
  Server,
  IncomingMessage,
  ServerResponse,
  FastifyBaseLogger,
  ZodTypeProvider
>

export const VERSION = '0.1.0'
const BODY_LIMIT_BYTES = 1 << 20
const UNLOGGED_ROUTES = new Set(['/xrpc/_health', '/_health', '/metrics'])

export interface AppOptions {
  name: string
  settings: ShellSettings
  log: FastifyBaseLogger
  metrics: Registry
  /** Named checks that throw when the service cannot do its job. */
  healthChecks: Map<string, () => Promise<unknown>>
}

/** A Fastify app with what every service has. Every route under `/admin/` needs the password. */
export async function createApp({
  name,
  settings,
  log,
  metrics,
  healthChecks,
}: AppOptions): Promise<App> {
  const app = fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    bodyLimit: BODY_LIMIT_BYTES,
    requestTimeout: 60_000,
    routerOptions: { maxParamLength: 2048 },
    trustProxy: settings.TRUSTED_PROXIES ?? false,
    frameworkErrors: sendError,
  }).withTypeProvider<ZodTypeProvider>()
  app.setValidatorCompiler(validatorCompiler)
  app.setSerializerCompiler(serializerCompiler)
  app.setErrorHandler(sendError)
  app.setNotFoundHandler(async (request) => {
    throw new HttpError(
      404,
      'NotFound',
      `${name} has no route ${request.method} ${pathOf(request.url)}.`,
    )
  })

  const requireAdmin = adminGuard(settings.ADMIN_PASSWORD)
  const metricsAreOpen = settings.ALOFT_ENV === 'development'
  app.addHook('onRequest', async (request, reply) => {
    const route = request.routeOptions.url ?? request.url
    if (route.startsWith('/admin/') || (route === '/metrics' && !metricsAreOpen)) {
      await requireAdmin(request, reply)
    }
  })
  observeRequests(app, metrics)

  await app.register(swagger, {
    openapi: { info: { title: `Aloft ${name}`, version: VERSION } },
    transform: jsonSchemaTransform,
  })
  app.get('/openapi.json', { schema: { hide: true } }, async () => app.swagger())
  app.get('/metrics', { schema: { summary: 'Prometheus metrics' } }, async (_request, reply) =>
    reply.type(metrics.contentType).send(await metrics.metrics()),
  )
  addHealthRoutes(app, name, healthChecks)
  return app
}

function addHealthRoutes(app: App, service: string, checks: AppOptions['healthChecks']): void {
  const schema = {
    summary: 'Whether the service can do its job',
    response: {
      200: z.object({ status: z.literal('ok'), service: z.string(), version: z.string() }),
      503: errorBody.extend({ status: z.literal('error') }),
    },
  }
  for (const path of ['/xrpc/_health', '/_health']) {
    app.get(path, { schema }, async (request, reply) => {
      for (const [part, check] of checks) {
        try {
          await check()
        } catch (err) {
          request.log.warn({ err }, `${part} is unhealthy`)
          const message = `${part} is not working. The service's log has the cause.`
          return reply.code(503).send({ status: 'error', error: 'Unhealthy', message })
        }
      }
      return { status: 'ok' as const, service, version: VERSION }
    })
  }
}

function observeRequests(app: App, metrics: Registry): void {
  const duration = new Histogram({
    name: 'aloft_http_request_duration_seconds',
    help: 'Time taken to answer HTTP requests',
    labelNames: ['method', 'route', 'status'],
    registers: [metrics],
  })
  app.addHook('onResponse', async (request, reply) => {
    const {
      method,
      routeOptions: { url: route = 'unmatched' },
    } = request
    const status = reply.statusCode
    duration.observe({ method, route, status }, reply.elapsedTime / 1000)
    if (UNLOGGED_ROUTES.has(route)) return
    // The route's pattern is logged rather than the URL, whose path and query may hold tokens.
    request.log.info({ method, route, status, ms: Math.round(reply.elapsedTime) }, 'request')
  })
}

function pathOf(url: string): string {
  return url.split('?', 1)[0] ?? url
}
