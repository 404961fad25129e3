import { Resolver } from '@aloft/network/resolver'
import type { Kysely } from 'kysely'
import type { Settings } from '../config.js'
import type { Tables } from '../db/tables.js'
import { AtprotoClient } from './client.js'
import { guardedFetch } from './guarded-fetch.js'
import { type SitePermissions, sitePermissions } from './permissions.js'

/** The gateway's dealings with the rest of the network. Its libraries are slow to load, so this is imported on first use. */
export interface Atmosphere {
  resolver: Resolver
  permissions: SitePermissions
  client: AtprotoClient
  close(): Promise<unknown>
}

export function openAtmosphere(config: Settings, db: Kysely<Tables>): Atmosphere {
  const { fetch, close } = guardedFetch(config.OUTBOUND_HOSTS, config.PLC_URL, {
    allowedRanges: config.OUTBOUND_ALLOWED_RANGES,
    dnsServers: config.DNS_SERVERS,
  })
  const resolver = new Resolver({
    plcUrl: config.PLC_URL,
    dnsServers: config.DNS_SERVERS,
    allowHttp: config.ALOFT_ENV === 'development',
    fetch,
  })
  const permissions = sitePermissions(config.PUBLIC_URL, config.BRAND_NAME)
  const client = new AtprotoClient(db, config.SESSION_SECRET, resolver, permissions)
  return { resolver, permissions, client, close }
}
