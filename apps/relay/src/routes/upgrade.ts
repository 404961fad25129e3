import type { Duplex } from 'node:stream'
import { relay } from '@aloft/api/relay'
import { type App, HttpError } from '@aloft/service'
import websocket from '@fastify/websocket'

/** Room for a filter of 10,000 DIDs: in a message from a client, or in a URL with its headers. */
const MAX_FILTER_BYTES = 1 << 20
const JSON_SUBPROTOCOL = 'xrpc.v1.json'
const LINGER_MS = 1_000

export async function upgradeRequired(): Promise<never> {
  throw new HttpError(426, 'UpgradeRequired', 'Connect with a WebSocket.')
}

export async function acceptWebSockets(app: App): Promise<void> {
  await app.register(websocket, {
    options: {
      maxPayload: MAX_FILTER_BYTES,
      handleProtocols(offered: Set<string>, { url }: { url?: string }) {
        if (!url?.startsWith(relay.subscribeEvents.path)) return [...offered][0] ?? false
        return offered.has(JSON_SUBPROTOCOL) && JSON_SUBPROTOCOL
      },
    },
    async preClose() {
      for (const socket of app.websocketServer.clients) {
        socket.close(1001, 'The relay is stopping.')
        // A consumer that has stopped reading would never finish a polite close.
        socket.terminate()
      }
    },
  })
  for (const { path } of [relay.subscribeRepos, relay.jetstream, relay.subscribeEvents]) {
    app.route({
      method: ['POST', 'PUT', 'PATCH', 'DELETE'],
      url: path,
      async onRequest(_request, reply) {
        reply.header('allow', 'GET')
        throw new HttpError(405, 'MethodNotAllowed', 'Connect with a WebSocket, by GET.')
      },
      handler: upgradeRequired,
    })
  }
  acceptLongUrls(app)
}

/** Node's own limit is reached at some 350 DIDs, and its refusal gives no reason. */
function acceptLongUrls({ server }: App): void {
  Object.assign(server, { maxHeaderSize: MAX_FILTER_BYTES })
  const usual = server.listeners('clientError')
  server.removeAllListeners('clientError')
  server.on('clientError', (error: NodeJS.ErrnoException, socket) => {
    if (error.code === 'HPE_HEADER_OVERFLOW') refuseLongUrl(socket)
    else for (const listener of usual) listener.call(server, error, socket)
  })
}

function refuseLongUrl(socket: Duplex): void {
  if (!socket.writable) return
  const body = JSON.stringify({
    error: 'RequestHeaderFieldsTooLarge',
    message:
      'The URL and headers may take 1 MiB, and a filter 10,000 DIDs. On /subscribe, connect with requireHello=true and send the filter in an options_update message.',
  })
  socket.end(
    `HTTP/1.1 431 Request Header Fields Too Large\r\nConnection: close\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  )
  // Closing at once, with some of the request unread, would reset the connection and lose the answer.
  setTimeout(() => socket.destroy(), LINGER_MS).unref()
}
