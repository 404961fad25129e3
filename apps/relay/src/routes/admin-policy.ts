import { pageOfAll } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import { type App, implement } from '@aloft/service'
import type { Crawler } from '../crawl/crawler.js'
import type { Admission } from '../hosts/admission.js'
import type { Hosts } from '../hosts/hosts.js'
import { OK } from './success.js'

export function addAdminPolicyRoutes(
  app: App,
  hosts: Hosts,
  crawler: Crawler,
  admission: Admission,
): void {
  for (const [route, banned] of [
    [relay.banDomain, true],
    [relay.unbanDomain, false],
  ] as const) {
    implement(app, route, async ({ body }) => {
      const named = 'domain' in body ? body.domain : body.Domain
      await hosts.setDomainBan(named, banned)
      crawler.review(
        [...hosts.byId.values()].filter(({ hostname }) => `.${hostname}`.endsWith(`.${named}`)),
      )
      return OK
    })
  }
  implement(app, relay.domainBans, async ({ query }) => {
    const { rows, cursor } = pageOfAll([...hosts.bannedDomains].sort(), query)
    return { banned_domains: rows, cursor }
  })

  implement(app, relay.crawlEnabled, async () => ({ enabled: (await admission.policy()).enabled }))
  implement(app, relay.setCrawlEnabled, async ({ query }) => {
    await admission.setPolicy(query)
    return OK
  })

  implement(app, relay.perDayLimit, async () => ({ limit: (await admission.policy()).perDay }))
  implement(app, relay.setPerDayLimit, async ({ query }) => {
    await admission.setPolicy({ perDay: Number(query.limit) })
    return OK
  })
}
