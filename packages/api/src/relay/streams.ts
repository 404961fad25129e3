import { z } from 'zod'
import { timestamp } from '../fields.js'
import { nextPage, pagedQuery } from '../paging.js'
import { raw, route } from '../route.js'
import { streamCursor as cursor, streamErrors } from './fields.js'

const consumer = z.object({
  id: z.int(),
  remote_addr: z.string(),
  user_agent: z.string(),
  events_consumed: z.int(),
  connected_at: timestamp,
  bytes_behind: z.int(),
})

export const streamRoutes = {
  subscribeRepos: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.subscribeRepos',
    summary: 'The firehose: the events after `cursor`, or from now on',
    access: 'public',
    query: z.object({ cursor }),
    output: raw.webSocket('One binary frame for each event'),
    errors: streamErrors,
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
    output: z.array(consumer),
  }),
  consumersByLag: route({
    method: 'GET',
    path: '/admin/consumers',
    summary: 'Who reads the streams, with those furthest behind first',
    access: 'admin',
    query: pagedQuery(50),
    output: z.object({ consumers: z.array(consumer), cursor: nextPage }),
  }),
}
