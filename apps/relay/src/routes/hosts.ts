import type { Result } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import type { HttpClient } from '@aloft/network'
import { type App, HttpError, implement } from '@aloft/service'
import type { Crawler } from '../crawl/crawler.js'
import { pullHosts } from '../crawl/seeding.js'
import type { Admission } from '../hosts/admission.js'
import type { Host, Hosts } from '../hosts/hosts.js'
import type { Moderation } from '../ingest/moderation.js'
import { pageOf } from './paging.js'

function viewOf({
  hostname,
  status,
  accountCount,
  progress,
}: Host): Result<typeof relay.getHostStatus> {
  return { hostname, seq: progress.cursor || -1, accountCount, status }
}

export function addHostRoutes(
  app: App,
  hosts: Hosts,
  crawler: Crawler,
  admission: Admission,
  moderation: Moderation,
  http: HttpClient,
): void {
  for (const route of [relay.requestCrawl, relay.addHost]) {
    implement(app, route, async ({ body }, reply) => {
      crawler.crawl(await admission.admit(body.hostname, route.access === 'admin'))
      return reply.send()
    })
  }

  implement(app, relay.pullHosts, ({ body }) =>
    pullHosts(body, http, hosts, admission, crawler, moderation),
  )

  implement(app, relay.getHostStatus, async ({ query }) => {
    const host = hosts.byName.get(query.hostname)
    if (!host) throw new HttpError(404, 'HostNotFound', 'This relay does not follow that host.')
    return viewOf(host)
  })

  implement(app, relay.listHosts, async ({ query }) => {
    const heard = [...hosts.byId.values()].filter(
      ({ id, progress }) => id > query.cursor && progress.cursor > 0,
    )
    const { items, cursor } = pageOf(
      heard.sort((a, b) => a.id - b.id),
      query.limit,
    )
    return { hosts: items.map(viewOf), cursor }
  })
}
