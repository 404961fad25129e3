import { z } from 'zod'
import { timestamp } from '../fields.js'
import { raw, route } from '../route.js'

const cursor = z
  .string()
  .regex(/^\d{1,17}$/, 'expected a whole number')
  .transform(Number)
  .optional()

const collectionPattern = z
  .string()
  .max(320)
  .regex(/^[a-z0-9-]+(\.[a-z0-9-]+)*\.([a-z0-9]+|\*)$/i, 'expected an NSID, or a prefix and .*')

function listOf(item: z.ZodString, most: number): z.ZodType<string[]> {
  return z.preprocess((given) => [given ?? []].flat(), z.array(item).max(most))
}

/** From the query, or from an `options_update` message. */
export const jetstreamOptions = z.object({
  wantedCollections: listOf(collectionPattern, 100).optional(),
  wantedDids: listOf(z.string().startsWith('did:').max(2048), 10_000).optional(),
  maxMessageSizeBytes: z.coerce.number<number>().min(0).catch(0).default(0),
})

const errors = { UpgradeRequired: 426, RateLimitExceeded: 429 }

export const streamRoutes = {
  subscribeRepos: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.subscribeRepos',
    summary: 'The firehose: the events after `cursor`, or from now on',
    access: 'public',
    query: z.object({ cursor }),
    output: raw.webSocket('One binary frame for each event'),
    errors,
  }),
  jetstream: route({
    method: 'GET',
    path: '/subscribe',
    summary: "Jetstream's JSON stream: the events from `cursor`, a time in microseconds",
    access: 'public',
    query: jetstreamOptions.extend({
      cursor,
      requireHello: z.stringbool().optional(),
      compress: z.literal('false', 'compression is not offered').optional(),
    }),
    output: raw.webSocket('One JSON message for each op, identity event or account event'),
    errors,
  }),
  log: route({
    method: 'GET',
    path: '/admin/log',
    summary: 'The log as it is stored, for a mirror',
    access: 'admin',
    query: z.object({ cursor }),
    output: raw.webSocket('One binary message for each entry, and takedowns as JSON'),
    errors: { UpgradeRequired: 426 },
  }),
  consumers: route({
    method: 'GET',
    path: '/admin/consumers/list',
    summary: "Who reads the streams, in indigo's shape",
    access: 'admin',
    output: z.array(
      z.object({
        id: z.int(),
        remote_addr: z.string(),
        user_agent: z.string(),
        events_consumed: z.int(),
        connected_at: timestamp,
        bytes_behind: z.int(),
      }),
    ),
  }),
}
