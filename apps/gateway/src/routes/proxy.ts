import {
  type App,
  HttpError,
  IDENTITY_HEADER,
  invalidRequest,
  notSignedIn,
  signIdentity,
} from '@aloft/service'
import replyFrom from '@fastify/reply-from'
import type { Accounts } from '../accounts/accounts.js'

export interface Upstreams {
  billing: string
  provisioner: string
}

interface ProxyRoute {
  method: ('GET' | 'POST')[]
  url: string
  service: keyof Upstreams
  signedIn: boolean
}

/** All that a browser can reach. Each service's own OpenAPI document has the bodies. */
const ROUTES: ProxyRoute[] = [
  { method: ['GET'], url: '/api/plans', service: 'billing', signedIn: false },
  { method: ['POST'], url: '/api/webhooks', service: 'billing', signedIn: false },
  { method: ['POST'], url: '/api/checkout', service: 'billing', signedIn: true },
  { method: ['GET', 'POST'], url: '/api/pds/*', service: 'provisioner', signedIn: true },
]

/** Cookies, credentials and any identity that the caller made up stay here. */
const FORWARDED_HEADERS = ['accept', 'content-type', 'content-length', 'stripe-signature']

export async function addProxyRoutes(
  app: App,
  accounts: Accounts,
  secret: string,
  upstreams: Upstreams,
): Promise<void> {
  await app.register(replyFrom, { disableRequestLogging: true, undici: { headersTimeout: 30_000 } })

  for (const { method, url, service, signedIn } of ROUTES) {
    app.route({
      method,
      url,
      schema: { summary: `Answered by ${service}${signedIn ? ', for a signed-in customer' : ''}` },
      async handler(request, reply) {
        const target = new URL(request.url, 'http://gateway')
        // Dot segments are resolved by now, and must not have led out of the route.
        if (!target.pathname.startsWith(url.replace('*', '')))
          throw invalidRequest('The path is not valid.')
        const identity: Record<string, string> = {}
        if (signedIn) {
          const customer = await accounts.customerOf(request)
          if (!customer) throw notSignedIn()
          identity[IDENTITY_HEADER] = await signIdentity(secret, service, customer)
        }
        return reply
          .header('cache-control', 'no-store')
          .from(upstreams[service] + target.pathname, {
            body: request.body,
            contentType: request.body
              ? (request.headers['content-type'] ?? 'application/octet-stream')
              : undefined,
            rewriteRequestHeaders: (_request, headers) => ({
              ...Object.fromEntries(
                Object.entries(headers).filter(([name]) => FORWARDED_HEADERS.includes(name)),
              ),
              ...identity,
            }),
            onError: (failed, { error }) =>
              failed.send(
                new HttpError(
                  502,
                  'UpstreamFailure',
                  `The ${service} service is not answering. Try again shortly.`,
                  { cause: error },
                ),
              ),
          })
      },
    })
  }
}
