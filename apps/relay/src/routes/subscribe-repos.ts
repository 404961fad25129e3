import { type App, HttpError } from '@aloft/service'
import websocket from '@fastify/websocket'
import { z } from 'zod'
import type { EventLog } from '../log/event-log.js'
import { serveConsumer } from '../stream/consumer.js'

const querystring = z.object({
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'expected a whole number')
    .optional(),
})

export async function addSubscribeRepos(
  app: App,
  events: EventLog,
  takenDown: ReadonlySet<string>,
): Promise<void> {
  await app.register(websocket, {
    // Consumers have nothing to say.
    options: { maxPayload: 4096 },
    // A consumer that has stopped reading would never finish a polite close.
    async preClose() {
      for (const socket of app.websocketServer.clients) socket.terminate()
    },
  })
  app.route({
    method: 'GET',
    url: '/xrpc/com.atproto.sync.subscribeRepos',
    schema: {
      summary: 'The firehose, over WebSocket: the events after `cursor`, or from now on',
      querystring,
    },
    async handler() {
      throw new HttpError(426, 'UpgradeRequired', 'Connect with a WebSocket.')
    },
    wsHandler(socket, request) {
      const { cursor } = querystring.parse(request.query)
      return serveConsumer(
        socket,
        events,
        takenDown,
        cursor === undefined ? undefined : Number(cursor),
      )
    },
  })
}
