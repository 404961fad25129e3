import { encodeErrorFrame, encodeFrame } from '@aloft/firehose'
import { type App, HttpError } from '@aloft/service'
import websocket from '@fastify/websocket'
import { z } from 'zod'
import type { EventLog } from '../log/event-log.js'
import type { Consumers } from '../stream/consumers.js'
import { jetstreamEncoder, jetstreamOptions } from '../stream/jetstream.js'

/** Room for an options update with 10,000 DIDs. */
const MAX_CLIENT_MESSAGE_BYTES = 1 << 20

const cursor = z
  .string()
  .regex(/^\d{1,17}$/, 'expected a whole number')
  .transform(Number)
  .optional()
const firehoseQuery = z.object({ cursor })
const jetstreamQuery = jetstreamOptions.extend({
  cursor,
  requireHello: z.stringbool().optional(),
  compress: z.literal('false', 'compression is not offered').optional(),
})

async function upgradeRequired(): Promise<never> {
  throw new HttpError(426, 'UpgradeRequired', 'Connect with a WebSocket.')
}

export async function addStreamRoutes(
  app: App,
  events: EventLog,
  consumers: Consumers,
): Promise<void> {
  await app.register(websocket, {
    options: { maxPayload: MAX_CLIENT_MESSAGE_BYTES },
    // A consumer that has stopped reading would never finish a polite close.
    async preClose() {
      for (const socket of app.websocketServer.clients) socket.terminate()
    },
  })
  app.get('/admin/consumers/list', async () => [...consumers.connected])

  app.route({
    method: 'GET',
    url: '/xrpc/com.atproto.sync.subscribeRepos',
    schema: {
      summary: 'The firehose: the events after `cursor`, or from now on',
      querystring: firehoseQuery,
    },
    handler: upgradeRequired,
    async wsHandler(socket, request) {
      const { synced, oldest } = events
      const after = request.query.cursor ?? synced.seq
      if (after > synced.seq) {
        socket.send(encodeErrorFrame('FutureCursor', `The newest event is ${synced.seq}.`))
        return socket.close(1008, 'FutureCursor')
      }
      if (after > 0 && after < oldest.seq) {
        socket.send(
          encodeFrame('#info', {
            name: 'OutdatedCursor',
            message: `Events up to ${oldest.seq} have expired.`,
          }),
        )
      }
      await consumers.serve(socket, request, {
        position: after === synced.seq ? synced.position : events.positionBefore(after),
        messagesOf: ({ seq, frame }) => (seq > after ? [frame] : []),
        tooSlow: encodeErrorFrame('ConsumerTooSlow', 'The events that were next have expired.'),
      })
    },
  })

  app.route({
    method: 'GET',
    url: '/subscribe',
    schema: { summary: "Jetstream's JSON stream", querystring: jetstreamQuery },
    handler: upgradeRequired,
    async wsHandler(socket, request) {
      const { cursor, requireHello } = request.query
      const from = cursor !== undefined && cursor <= (Date.now() + 1000) * 1000 ? cursor : undefined
      let encode = jetstreamEncoder(request.query, from ?? 0)
      const hello = Promise.withResolvers<unknown>()
      socket.once('close', hello.resolve)
      socket.on('message', (text) => {
        try {
          const { type, payload } = JSON.parse(String(text))
          if (type !== 'options_update') return
          encode = jetstreamEncoder(jetstreamOptions.parse(payload), from ?? 0)
          hello.resolve(undefined)
        } catch {
          socket.close(1008, 'InvalidOptions')
        }
      })
      if (requireHello) await hello.promise
      const position = from === undefined ? events.synced.position : events.positionBeforeTime(from)
      await consumers.serve(socket, request, { position, messagesOf: (entry) => encode(entry) })
    },
  })
}
