import { jetstreamOptions, relay } from '@aloft/api/relay'
import { type App, HttpError, implement, invalidRequest } from '@aloft/service'
import type { z } from 'zod'
import { DICTIONARY, DICTIONARY_ID } from '../jetstream/dictionary.js'
import type { JetstreamEncoder } from '../jetstream/encoder.js'
import {
  errorMessage,
  infoMessage,
  type Message,
  SEQ_EPOCH_MICROS,
  timeOf,
} from '../jetstream/messages.js'
import type { EventLog } from '../log/event-log.js'
import type { Consumers } from '../stream/consumers.js'
import { upgradeRequired } from './upgrade.js'

/** From here up, a cursor of version 2 is a time and not a `seq`. */
const FIRST_TIME_CURSOR = 1e15

export function addJetstreamRoutes(
  app: App,
  events: EventLog,
  encoder: JetstreamEncoder,
  consumers: Consumers,
): void {
  const onRequest = async (): Promise<void> =>
    consumers.requireRoom(app.websocketServer.clients.size)
  const positionAt = (from?: number): number =>
    from === undefined ? events.synced.position : events.positionBeforeTime(from)

  /** The time of the oldest event, if some from `from` on have expired. */
  async function oldestAfterGap(from: number): Promise<number | undefined> {
    const { position, seq } = events.oldest
    if (seq === 0) return undefined
    const [first] = position < events.synced.position ? await events.read(position) : []
    const oldest = first?.hasFrame ? timeOf(first, 0) : (first?.micros ?? Date.now() * 1000)
    return from < oldest ? oldest : undefined
  }

  implement(app, relay.jetstream, upgradeRequired, {
    onRequest,
    async wsHandler(socket, request) {
      const { cursor, requireHello, compress } = request.query
      // The cursor may come from the client's clock, which may be a little ahead.
      const from = unlessFuture(cursor, 1_000)
      const isCompressed = !!compress || String(request.headers['socket-encoding']).includes('zstd')
      const encoderFor = (options: z.output<typeof jetstreamOptions>) =>
        encoder.encoderFor(
          {
            version: 1,
            isCompressed,
            dids: options.wantedDids,
            collections: options.wantedCollections,
            maxBytes: options.maxMessageSizeBytes,
          },
          from,
        )
      let encode = encoderFor(request.query)
      const hello = Promise.withResolvers<unknown>()
      socket.once('close', hello.resolve)
      socket.on('message', (text) => {
        try {
          const { type, payload } = JSON.parse(String(text))
          if (type !== 'options_update') return
          encode = encoderFor(jetstreamOptions.parse(payload))
          hello.resolve(undefined)
        } catch {
          socket.close(1008, 'InvalidOptions')
        }
      })
      if (requireHello) await hello.promise
      await consumers.serve(socket, request, {
        position: positionAt(from),
        encode: (entries) => encode(entries),
      })
    },
  })

  implement(app, relay.subscribeEvents, upgradeRequired, {
    onRequest,
    async preHandler({ headers, query: { cursor, zstdDictionary = DICTIONARY_ID } }) {
      if (headers['socket-encoding'])
        throw invalidRequest('Socket-Encoding belongs to /subscribe; here, use zstdDictionary.')
      if (zstdDictionary !== DICTIONARY_ID)
        throw new HttpError(
          400,
          'UnknownZstdDictionary',
          `The current dictionary is ${DICTIONARY_ID}.`,
        )
      const isSeq = cursor !== undefined && cursor < FIRST_TIME_CURSOR
      const oldest = isSeq && (await oldestAfterGap(microsOf(cursor)))
      if (oldest)
        throw new HttpError(
          400,
          'CursorTooOld',
          `cursor too old: the oldest seq is ${oldest - SEQ_EPOCH_MICROS}.`,
        )
    },
    async wsHandler(socket, request) {
      const { kinds, dids, collections, cursor, maxMessageSizeBytes: maxBytes } = request.query
      const isCompressed = request.query.zstdDictionary !== undefined
      const sent = (message: Message): Buffer | string =>
        isCompressed ? message.compressed : message.text
      const from = cursor === undefined ? undefined : unlessFuture(microsOf(cursor), 1)
      socket.on('message', () => socket.close(1008, 'This stream takes no messages.'))
      try {
        if (from !== undefined && (await oldestAfterGap(from)))
          socket.send(
            sent(infoMessage('OutdatedCursor', 'Some events since the cursor have expired.')),
          )
        await consumers.serve(socket, request, {
          position: positionAt(from),
          encode: encoder.encoderFor(
            { version: 2, isCompressed, kinds, dids, collections, maxBytes },
            from,
          ),
          tooSlow: sent(errorMessage('ConsumerTooSlow', 'The events that were next have expired.')),
        })
      } catch (err) {
        request.log.error({ err }, 'a stream failed')
        socket.send(sent(errorMessage('InternalError', 'The relay could not read its log.')))
        socket.close(1011, 'InternalError')
      }
    },
  })

  implement(app, relay.getZstdDictionary, async ({ query: { id = DICTIONARY_ID } }, reply) => {
    if (id !== DICTIONARY_ID)
      throw new HttpError(404, 'DictionaryNotFound', `The only dictionary is ${DICTIONARY_ID}.`)
    return reply
      .type('application/octet-stream')
      .headers({
        etag: `"zstd-dict-${id}"`,
        'x-zstd-dictionary-id': id,
        'cache-control': 'public, max-age=31536000, immutable',
      })
      .send(DICTIONARY)
  })

  // An empty archive would make a client take the live window for the whole history.
  for (const route of [relay.planSnapshot, relay.listSegments, relay.getSegment, relay.getBlock]) {
    implement(app, route, async () => {
      throw new HttpError(
        501,
        'MethodNotImplemented',
        'This relay keeps no archive. Use subscribeEvents for recent events, and com.atproto.sync.getRepo for older records.',
      )
    })
  }
}

function microsOf(cursor: number): number {
  return cursor < FIRST_TIME_CURSOR ? cursor + SEQ_EPOCH_MICROS : cursor
}

/** A cursor in the future means from now on. */
function unlessFuture(micros: number | undefined, slackMs: number): number | undefined {
  return micros !== undefined && micros <= (Date.now() + slackMs) * 1000 ? micros : undefined
}
