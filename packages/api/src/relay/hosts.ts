import { z } from 'zod'
import { raw, route } from '../route.js'
import { hostname, nextCursor, paging } from './fields.js'
import { hostStatus } from './reports.js'

const named = z.object({ hostname })

const host = z.object({
  hostname: z.string(),
  seq: z.int().describe("The host's last event that the relay has processed, or -1"),
  accountCount: z.int(),
  status: hostStatus,
})

const crawl = {
  method: 'POST',
  body: named,
  output: raw.empty('The relay follows the host'),
  errors: { HostBanned: 400, HostNotFound: 400, DomainBan: 401 },
} as const

export const hostRoutes = {
  requestCrawl: route({
    ...crawl,
    path: '/xrpc/com.atproto.sync.requestCrawl',
    summary: 'Starts to follow a host',
    access: 'public',
    errors: { ...crawl.errors, Forbidden: 403, RateLimitExceeded: 429 },
  }),
  addHost: route({
    ...crawl,
    path: '/admin/pds/requestCrawl',
    summary: 'Starts to follow a host, even if public requests are off or over their quota',
    access: 'admin',
  }),
  pullHosts: route({
    method: 'POST',
    path: '/admin/pds/pullHosts',
    summary: "Adds the hosts on one page of another relay's listHosts",
    access: 'admin',
    body: z.object({
      source: hostname,
      cursor: z.string().max(1000).optional(),
      limit: z.int().min(1).max(1000).default(500),
      skipChecks: z.boolean().default(false),
    }),
    output: z.object({
      added: z.int(),
      known: z.int(),
      refused: z.array(z.object({ hostname: z.string(), reason: z.string() })),
      cursor: nextCursor,
    }),
    errors: { UpstreamFailure: 502 },
  }),
  getHostStatus: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.getHostStatus',
    summary: 'One host',
    access: 'public',
    query: named,
    output: host,
    errors: { HostNotFound: 404 },
  }),
  listHosts: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.listHosts',
    summary: 'The hosts that have sent an event',
    access: 'public',
    query: paging(200),
    output: z.object({ hosts: z.array(host), cursor: nextCursor }),
  }),
}
