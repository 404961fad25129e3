import { jetstreamOptions, relay } from '@aloft/api/relay'
import { encodeErrorFrame, encodeFrame } from '@aloft/firehose'
import { type App, HttpError, implement } from '@aloft/service'
import websocket from '@fastify/websocket'
import type { Takedowns } from '../accounts/takedowns.js'
import type { EventLog } from '../log/event-log.js'
import { serveMirror } from '../mirror/feed.js'
import type { Consumers } from '../stream/consumers.js'
import { FirehoseEncoder } from '../stream/firehose.js'
import { jetstreamEncoder } from '../stream/jetstream.js'
import { wireOf } from '../stream/wire.js'

/** Room for an options update with 10,000 DIDs. */
const MAX_CLIENT_MESSAGE_BYTES = 1 << 20

async function upgradeRequired(): Promise<never> {
  throw new HttpError(426, 'UpgradeRequired', 'Connect with a WebSocket.')
}

/** `isIssued` says whether an event that is beyond the log exists all the same, as it may for a mirror. */
export async function addStreamRoutes(
  app: App,
  events: EventLog,
  takedowns: Takedowns,
  consumers: Consumers,
  isIssued?: (seq: number) => Promise<boolean>,
): Promise<void> {
  const firehose = new FirehoseEncoder(takedowns)
  const onRequest = async (): Promise<void> =>
    consumers.requireRoom(app.websocketServer.clients.size)
  await app.register(websocket, {
    options: { maxPayload: MAX_CLIENT_MESSAGE_BYTES },
    // A consumer that has stopped reading would never finish a polite close.
    async preClose() {
      for (const socket of app.websocketServer.clients) socket.terminate()
    },
  })
  implement(app, relay.consumers, async () => consumers.list())

  for (const url of [relay.subscribeRepos.path, relay.jetstream.path]) {
    app.route({
      method: ['POST', 'PUT', 'PATCH', 'DELETE'],
      url,
      async onRequest(_request, reply) {
        reply.header('allow', 'GET')
        throw new HttpError(405, 'MethodNotAllowed', 'Connect with a WebSocket, by GET.')
      },
      handler: upgradeRequired,
    })
  }

  implement(app, relay.subscribeRepos, upgradeRequired, {
    onRequest,
    async wsHandler(socket, request) {
      const after = request.query.cursor ?? events.synced.seq
      if (after > events.synced.seq && !(await isIssued?.(after))) {
        socket.send(encodeErrorFrame('FutureCursor', `The newest event is ${events.synced.seq}.`))
        return socket.close(1008, 'FutureCursor')
      }
      const { oldest } = events
      if (after > 0 && after < oldest.seq) {
        socket.send(
          encodeFrame('#info', {
            name: 'OutdatedCursor',
            message: `Events up to ${oldest.seq} have expired.`,
          }),
        )
      }
      await consumers.serve(socket, request, {
        position: events.positionBefore(after),
        encode: (entries) => firehose.encode(entries, after),
        tooSlow: encodeErrorFrame('ConsumerTooSlow', 'The events that were next have expired.'),
      })
    },
  })

  implement(app, relay.jetstream, upgradeRequired, {
    onRequest,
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
      await consumers.serve(socket, request, {
        position,
        encode: (entries) =>
          wireOf(entries.filter((entry) => takedowns.shows(entry)).flatMap(encode)),
      })
    },
  })

  implement(app, relay.log, upgradeRequired, {
    wsHandler: (socket, request) =>
      serveMirror(socket, request.query.cursor ?? 0, events, takedowns, (feed) =>
        consumers.serve(socket, request, feed),
      ),
  })
}
