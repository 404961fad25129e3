import { z } from 'zod'
import { jetstreamEvent } from '../relay/jetstream.js'
import { raw, route } from '../route.js'

export const streamFilter = z.object({
  collection: z.string().max(320).optional().describe('An NSID, or the start of one'),
  did: z.string().max(2048).optional(),
  action: z.enum(['create', 'update', 'delete', 'identity', 'account']).optional(),
})

/** The first message says that the stream is live. A large event comes without its record. */
export const streamMessage = z.union([z.object({ kind: z.literal('live') }), jetstreamEvent])

export const networkRoutes = {
  stream: route({
    method: 'GET',
    path: '/api/network/stream',
    summary: "A WebSocket with a sample of the relay's events",
    access: 'public',
    query: streamFilter,
    output: raw.webSocket('`{"kind":"live"}`, and then up to 20 Jetstream events a second'),
    errors: { UpgradeRequired: 426 },
    gateway: { perMinute: 60 },
  }),
}
