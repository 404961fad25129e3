import { z } from 'zod'
import { timestamp } from '../fields.js'
import { route } from '../route.js'
import { hostname, notSaved, success } from './fields.js'

const byHost = z.object({ host: hostname })

const change = {
  method: 'POST',
  access: 'admin',
  output: success,
  errors: { HostNotFound: 404, ...notSaved },
} as const

const eventRate = z.object({
  Max: z.number().describe('-1 while the host is not connected'),
  Window: z.int().describe('In seconds'),
})

const indigoHost = z.object({
  ID: z.int(),
  CreatedAt: timestamp,
  Host: z.string(),
  SSL: z.boolean(),
  Cursor: z.int(),
  Registered: z.boolean(),
  Blocked: z.boolean(),
  CrawlRateLimit: z.int(),
  RepoCount: z.int(),
  RepoLimit: z.int(),
  UserCount: z.int(),
  HasActiveConnection: z.boolean(),
  EventsSeenSinceStartup: z.int(),
  PerSecondEventRate: eventRate,
  PerHourEventRate: eventRate,
  PerDayEventRate: eventRate,
  AccountLimitAlertsSilenced: z.boolean(),
  AccountLimitAlertState: z.enum(['ok', 'warning']),
  AccountLimitAlertSentAt: timestamp.optional(),
})

export const adminHostRoutes = {
  blockHost: route({
    ...change,
    path: '/admin/pds/block',
    summary: 'Bans a host, and disconnects it',
    query: byHost,
  }),
  unblockHost: route({
    ...change,
    path: '/admin/pds/unblock',
    summary: "Lifts a host's ban, and connects to it",
    query: byHost,
  }),
  disconnectHost: route({
    ...change,
    path: '/admin/subs/killUpstream',
    summary: 'Disconnects a host, and leaves it idle or, with block, banned',
    query: byHost.extend({ block: z.stringbool().optional() }),
    errors: { ...change.errors, NotConnected: 400 },
  }),
  resetCursor: route({
    ...change,
    path: '/admin/pds/resetCursor',
    summary: 'Reads a host again from a cursor',
    body: byHost.extend({ cursor: z.int().min(0).default(0) }),
  }),
  changeLimits: route({
    ...change,
    path: '/admin/pds/changeLimits',
    summary: "Sets a host's account limit, or silences the alerts about it",
    body: byHost
      .extend({
        repo_limit: z.int32().min(0).nullish(),
        account_limit_alerts_silenced: z.boolean().nullish(),
      })
      .refine(
        (body) => (body.repo_limit ?? body.account_limit_alerts_silenced ?? null) !== null,
        'expected repo_limit or account_limit_alerts_silenced',
      ),
  }),
  alertSent: route({
    ...change,
    path: '/admin/alerts/accountLimitSent',
    summary: 'Notes that a sibling relay has raised an alert, so that this one does not',
    // Siblings send further fields, which only indigo reads.
    body: z.looseObject({
      kind: z.enum(['warning', 'recovery']),
      hostname,
      sentAt: z.iso.datetime({ offset: true }),
    }),
  }),
  connectedHosts: route({
    method: 'GET',
    path: '/admin/subs/getUpstreamConns',
    summary: 'The names of the connected hosts',
    access: 'admin',
    output: z.array(z.string()),
  }),
  indigoHosts: route({
    method: 'GET',
    path: '/admin/pds/list',
    summary: "Every host, in indigo's shape",
    access: 'admin',
    output: z.array(indigoHost),
  }),
}
