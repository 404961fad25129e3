import { type App, HttpError, IDENTITY_HEADER, invalidRequest, signIdentity } from '@aloft/service'
import replyFrom from '@fastify/reply-from'
import type { FastifyRequest } from 'fastify'
import { perMinute } from '../accounts/rate-limit.js'
import type { Access } from './access.js'

const SERVICES = ['billing', 'provisioner', 'relay', 'indexer'] as const
type ServiceName = (typeof SERVICES)[number]

export interface Upstreams {
  urls: Record<ServiceName, string | undefined>
  identitySecret: string
  adminPassword: string
}

interface ProxyRoute {
  method: ('GET' | 'POST' | 'DELETE')[]
  url: string
  service: ServiceName
  /** The service's own path, if it differs. */
  to?: string
  /** Without it, the service is not told who asks. */
  access?: keyof Access
  /** Requests a minute from one address. */
  limit?: number
}

/** All that a browser can reach. Each service's own OpenAPI document has the bodies. */
const ROUTES: ProxyRoute[] = [
  { method: ['GET'], url: '/api/plans', service: 'billing' },
  { method: ['POST'], url: '/api/webhooks', service: 'billing' },
  { method: ['GET'], url: '/api/names', service: 'billing', access: 'visitor', limit: 300 },
  { method: ['POST'], url: '/api/checkout', service: 'billing', access: 'customer' },
  { method: ['GET', 'POST'], url: '/api/billing/*', service: 'billing', access: 'customer' },
  { method: ['GET', 'POST'], url: '/api/pds/*', service: 'provisioner', access: 'customer' },
  { method: ['GET'], url: '/api/network/stats', service: 'relay', to: '/stats', limit: 600 },
  { method: ['GET'], url: '/api/network/lookup', service: 'relay', to: '/lookup', limit: 60 },
  {
    method: ['GET'],
    url: '/api/network/collections',
    service: 'indexer',
    to: '/collections',
    limit: 300,
  },
  ...SERVICES.map(
    (service): ProxyRoute => ({
      method: ['GET', 'POST', 'DELETE'],
      url: `/api/console/${service}/*`,
      service,
      to: '/admin/',
      access: 'operator',
    }),
  ),
]

/** Cookies, credentials and any identity that the caller made up stay here. */
const FORWARDED_HEADERS = ['accept', 'content-type', 'content-length', 'stripe-signature']

/** Answers are streamed, so a download of any size takes the same memory. */
export async function addProxyRoutes(
  app: App,
  access: Access,
  upstreams: Upstreams,
): Promise<void> {
  await app.register(replyFrom, {
    disableRequestLogging: true,
    retryMethods: [],
    undici: { headersTimeout: 60_000 },
  })

  async function credentials(
    route: ProxyRoute,
    request: FastifyRequest,
  ): Promise<Record<string, string>> {
    const customer = route.access && (await access[route.access](request))
    if (!customer) return {}
    if (route.access !== 'operator')
      return {
        [IDENTITY_HEADER]: await signIdentity(upstreams.identitySecret, route.service, customer),
      }
    if (request.method !== 'GET')
      request.log.info({ operator: customer.id, action: request.url }, 'operator action')
    return {
      authorization: `Basic ${Buffer.from(`admin:${upstreams.adminPassword}`).toString('base64')}`,
    }
  }

  for (const route of ROUTES) {
    const { method, url, service, limit } = route
    app.route({
      method,
      url,
      schema: { summary: `Answered by ${service}, for any ${route.access ?? 'visitor'}` },
      config: limit ? { rateLimit: perMinute(limit) } : {},
      async handler(request, reply) {
        const path = upstreamPath(route, request.url)
        const added = await credentials(route, request)
        const origin = upstreams.urls[service]
        if (!origin) throw notConfigured(service)
        return reply.header('cache-control', 'no-store').from(origin + path, {
          body: request.body,
          contentType: request.body
            ? (request.headers['content-type'] ?? 'application/octet-stream')
            : undefined,
          rewriteRequestHeaders: (_request, headers) => ({
            ...Object.fromEntries(
              Object.entries(headers).filter(([name]) => FORWARDED_HEADERS.includes(name)),
            ),
            ...added,
          }),
          onResponse(_request, answer, { statusCode, stream }) {
            if (statusCode !== 401 || route.access !== 'operator') return answer.send(stream)
            // Passed on, this would make the browser ask the operator for the admin password.
            stream.resume()
            answer
              .removeHeader('www-authenticate')
              .send(
                upstreamFailure(
                  `The ${service} service refuses the gateway's ADMIN_PASSWORD. Give both the same one.`,
                ),
              )
          },
          onError: (failed, { error }) =>
            failed.send(
              upstreamFailure(`The ${service} service is not answering. Try again shortly.`, error),
            ),
        })
      },
    })
  }
}

function upstreamPath({ url, to }: ProxyRoute, requested: string): string {
  const { pathname } = new URL(requested, 'http://gateway')
  const prefix = url.replace('*', '')
  // Dot segments are resolved by now, and must not have led out of the route.
  if (!pathname.startsWith(prefix)) throw invalidRequest('The path is not valid.')
  return (to ?? prefix) + pathname.slice(prefix.length)
}

function upstreamFailure(message: string, cause?: Error): HttpError {
  return new HttpError(502, 'UpstreamFailure', message, { cause })
}

function notConfigured(service: ServiceName): HttpError {
  return new HttpError(
    404,
    'NotConfigured',
    `This site runs no ${service}. Its operator can set ${service.toUpperCase()}_URL on the gateway.`,
  )
}
