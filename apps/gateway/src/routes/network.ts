import { type App, HttpError } from '@aloft/service'
import websocket from '@fastify/websocket'
import { z } from 'zod'
import { perMinute } from '../accounts/rate-limit.js'
import type { LiveView } from '../network/live-view.js'

const filter = z.object({
  collection: z.string().max(320).optional(),
  did: z.string().max(2048).optional(),
  action: z.enum(['create', 'update', 'delete', 'identity', 'account']).optional(),
})

export async function addLiveViewRoute(root: App, view: LiveView): Promise<void> {
  await root.register(async (app: App) => {
    await app.register(websocket, {
      // Viewers only listen.
      options: { maxPayload: 128 },
      async preClose() {
        for (const socket of app.websocketServer.clients) socket.terminate()
      },
    })
    app.route({
      method: 'GET',
      url: '/api/network/stream',
      schema: { summary: "A WebSocket with a sample of the relay's events", querystring: filter },
      config: { rateLimit: perMinute(60) },
      async handler() {
        throw new HttpError(426, 'UpgradeRequired', 'Connect with a WebSocket.')
      },
      wsHandler: (socket, request) => view.add(socket, request.query),
    })
  })
}
