import { z } from 'zod'
import { listQuery, nextPage } from '../paging.js'
import { route } from '../route.js'
import { success } from './fields.js'

const domain = z
  .string()
  .transform((text) =>
    text
      .trim()
      .toLowerCase()
      .replace(/^\*?\.|\.$/g, ''),
  )
  .pipe(
    z
      .string()
      .max(253)
      .regex(/^[a-z0-9-]+(\.[a-z0-9-]+)*(:\d+)?$/, 'expected a domain name'),
  )
/** indigo's siblings spell the key with a capital. */
const byDomain = z.union([z.object({ domain }), z.object({ Domain: domain })])

const read = { method: 'GET', access: 'admin' } as const
const change = { method: 'POST', access: 'admin', output: success } as const

export const policyRoutes = {
  banDomain: route({
    ...change,
    path: '/admin/subs/banDomain',
    summary: 'Bans a domain and its subdomains, and disconnects their hosts',
    body: byDomain,
  }),
  unbanDomain: route({
    ...change,
    path: '/admin/subs/unbanDomain',
    summary: "Lifts a domain's ban",
    body: byDomain,
  }),
  domainBans: route({
    ...read,
    path: '/admin/subs/listDomainBans',
    summary: 'The banned domains',
    query: listQuery,
    output: z.object({ banned_domains: z.array(z.string()), cursor: nextPage }),
  }),
  crawlEnabled: route({
    ...read,
    path: '/admin/subs/getEnabled',
    summary: 'Whether the public may request a crawl',
    output: z.object({ enabled: z.boolean() }),
  }),
  setCrawlEnabled: route({
    ...change,
    path: '/admin/subs/setEnabled',
    summary: 'Turns public crawl requests on or off',
    query: z.object({ enabled: z.stringbool() }),
  }),
  perDayLimit: route({
    ...read,
    path: '/admin/subs/perDayLimit',
    summary: 'How many hosts the public may add in a day',
    output: z.object({ limit: z.int() }),
  }),
  setPerDayLimit: route({
    ...change,
    path: '/admin/subs/setPerDayLimit',
    summary: 'Sets how many hosts the public may add in a day',
    query: z.object({ limit: z.string().regex(/^\d{1,9}$/, 'expected a whole number') }),
  }),
}
