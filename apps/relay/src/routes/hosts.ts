import { HOST_SYNTAX, type HttpClient, originOf, parseHost, xrpcUrl } from '@aloft/network'
import { type App, describeError, HttpError, invalidRequest } from '@aloft/service'
import { z } from 'zod'
import type { Crawler } from '../hosts/crawler.js'
import type { Hosts } from '../hosts/hosts.js'

const named = z.object({ hostname: z.string().max(300) })

export function addHostRoutes(app: App, hosts: Hosts, crawler: Crawler, http: HttpClient): void {
  app.post(
    '/admin/pds/requestCrawl',
    { schema: { summary: 'Start to follow a host', body: named } },
    async ({ body }, reply) => {
      const address = parseHost(body.hostname)
      if (!address) throw invalidRequest(`hostname must be ${HOST_SYNTAX}.`)
      await http
        .getJson(xrpcUrl(originOf(address), 'com.atproto.server.describeServer'), z.object({}))
        .catch((error: unknown) => {
          throw new HttpError(
            400,
            'HostNotFound',
            `No PDS answers at ${address.hostname}: ${describeError(error)}`,
          )
        })
      await crawler.crawl(address)
      return reply.send()
    },
  )

  app.get(
    '/admin/hosts',
    { schema: { summary: 'Every host, and why it is not heard' } },
    async () => ({
      hosts: [...hosts.byId.values()].map((host) => {
        const { hostname, status, progress, lastError, drops } = host
        return {
          hostname,
          status,
          connected: crawler.isConnected(host),
          cursor: progress.cursor,
          lastError,
          drops,
        }
      }),
    }),
  )

  app.get(
    '/xrpc/com.atproto.sync.getHostStatus',
    { schema: { summary: 'One host', querystring: named } },
    async ({ query }) => {
      const host = hosts.byName.get(query.hostname)
      if (!host) throw new HttpError(404, 'HostNotFound', 'This relay does not follow that host.')
      return { hostname: host.hostname, status: host.status, seq: host.progress.cursor || -1 }
    },
  )
}
