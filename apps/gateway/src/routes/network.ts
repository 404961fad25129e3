import { gateway } from '@aloft/api/gateway'
import { type App, HttpError, implement } from '@aloft/service'
import websocket from '@fastify/websocket'
import type { LiveView } from '../network/live-view.js'

export async function addLiveViewRoute(root: App, view: LiveView): Promise<void> {
  await root.register(async (app: App) => {
    await app.register(websocket, {
      // Viewers only listen.
      options: { maxPayload: 128 },
      async preClose() {
        for (const socket of app.websocketServer.clients) socket.terminate()
      },
    })
    implement(
      app,
      gateway.stream,
      () => {
        throw new HttpError(426, 'UpgradeRequired', 'Connect with a WebSocket.')
      },
      { wsHandler: (socket, request) => view.add(socket, request.query) },
    )
  })
}
