import { pageOfAll } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import { encodeErrorFrame, encodeFrame } from '@aloft/firehose'
import { type App, implement } from '@aloft/service'
import type { Takedowns } from '../accounts/takedowns.js'
import { JetstreamEncoder } from '../jetstream/encoder.js'
import type { EventLog } from '../log/event-log.js'
import { serveMirror } from '../mirror/feed.js'
import type { Consumers } from '../stream/consumers.js'
import { FirehoseEncoder } from '../stream/firehose.js'
import { addJetstreamRoutes } from './jetstream.js'
import { acceptWebSockets, upgradeRequired } from './upgrade.js'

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
  await acceptWebSockets(app)
  implement(app, relay.consumers, async () => consumers.list())
  implement(app, relay.consumersByLag, async ({ query }) => {
    const byLag = consumers.list().sort((a, b) => b.bytes_behind - a.bytes_behind)
    const { rows, cursor } = pageOfAll(byLag, query)
    return { consumers: rows, cursor }
  })
  addJetstreamRoutes(app, events, new JetstreamEncoder(takedowns), consumers)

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

  implement(app, relay.log, upgradeRequired, {
    wsHandler: (socket, request) =>
      serveMirror(socket, request.query.cursor ?? 0, events, takedowns, (feed) =>
        consumers.serve(socket, request, feed),
      ),
  })
}
