import { z } from 'zod'
import { raw, route } from '../route.js'
import { streamCursor as cursor, did, streamErrors } from './fields.js'

const V2 = '/xrpc/network.bsky.jetstream.'

const collectionPattern = z
  .string()
  .max(320)
  .regex(/^[a-z0-9-]+(\.[a-z0-9-]+)*\.([a-z0-9]+|\*)$/i, 'expected an NSID, or a prefix and .*')

function listOf<T>(item: z.ZodType<T>, most: number, advice = ''): z.ZodType<T[]> {
  return z.preprocess(
    (given) => [given ?? []].flat(),
    z.array(item).max(most, `expected at most ${most}${advice}`),
  )
}

/** From the query, or from an `options_update` message. */
export const jetstreamOptions = z.object({
  wantedCollections: listOf(collectionPattern, 100).optional(),
  wantedDids: listOf(
    z.string().startsWith('did:').max(2048),
    10_000,
    ', in the URL or in an options_update',
  ).optional(),
  maxMessageSizeBytes: z.coerce.number<number>().min(0).catch(0).default(0),
})

const upstream = { did: z.string(), seq: z.int(), time: z.string() }

/** A message of version 1. It has the field that `kind` names. */
export const jetstreamEvent = z.object({
  did: z.string(),
  time_us: z.int(),
  kind: z.enum(['commit', 'identity', 'account']),
  commit: z
    .object({
      rev: z.string(),
      operation: z.enum(['create', 'update', 'delete']),
      collection: z.string(),
      rkey: z.string(),
      record: z.unknown().optional(),
      cid: z.string().optional(),
    })
    .optional(),
  identity: z.object({ ...upstream, handle: z.string().optional() }).optional(),
  account: z.object({ ...upstream, active: z.boolean(), status: z.string().optional() }).optional(),
})
export type JetstreamEvent = z.output<typeof jetstreamEvent>

const ofVersion1 = (advice: string) =>
  z
    .unknown()
    .refine(() => false, `belongs to /subscribe; here, ${advice}`)
    .optional()

const dictionaryId = z.coerce.number<string>().int().min(1).optional()

const archive = {
  summary: "Part of Jetstream's archive, which this relay does not keep",
  access: 'public',
  output: raw.empty('Never given'),
  errors: { MethodNotImplemented: 501 },
} as const

export const jetstreamRoutes = {
  jetstream: route({
    method: 'GET',
    path: '/subscribe',
    summary: "Jetstream's JSON stream, version 1: the events from `cursor`, a time in microseconds",
    access: 'public',
    query: jetstreamOptions.extend({
      cursor,
      requireHello: z.stringbool().optional(),
      compress: z.stringbool().optional().describe('Or send the header `Socket-Encoding: zstd`'),
    }),
    output: raw.webSocket('One JSON message for each op, identity event or account event'),
    errors: streamErrors,
  }),
  subscribeEvents: route({
    method: 'GET',
    path: `${V2}subscribeEvents`,
    summary:
      "Jetstream's JSON stream, version 2: the events from `cursor`, a seq or a time in microseconds",
    access: 'public',
    query: z
      .object({
        kinds: listOf(z.enum(['commit', 'identity', 'account', 'sync']), 4).optional(),
        dids: listOf(did, 10_000).optional(),
        collections: listOf(collectionPattern, 100).optional(),
        cursor,
        maxMessageSizeBytes: z.coerce
          .number<string>()
          .int()
          .min(0)
          .max(2 ** 32 - 1)
          .default(0),
        zstdDictionary: dictionaryId.describe(
          'The id from getZstdDictionary, to have messages compressed',
        ),
        wantedDids: ofVersion1('use dids'),
        wantedCollections: ofVersion1('use collections'),
        requireHello: ofVersion1('filters go in the URL'),
        compress: z.literal('false', 'belongs to /subscribe; here, use zstdDictionary').optional(),
      })
      .refine(
        ({ kinds, collections }) =>
          !collections?.length || !kinds?.length || kinds.includes('commit'),
        {
          path: ['collections'],
          message: 'narrows commits, which kinds leaves out',
        },
      ),
    output: raw.webSocket('One JSON message for each op, identity, account or sync event'),
    errors: { ...streamErrors, CursorTooOld: 400, UnknownZstdDictionary: 400 },
  }),
  getZstdDictionary: route({
    method: 'GET',
    path: `${V2}getZstdDictionary`,
    summary: 'The dictionary that a client of version 2 loads before it asks for compression',
    access: 'public',
    query: z.object({ id: dictionaryId }),
    output: raw.file('application/octet-stream', 'A zstd dictionary'),
    errors: { DictionaryNotFound: 404 },
  }),
  planSnapshot: route({ ...archive, method: 'POST', path: `${V2}planSnapshot` }),
  listSegments: route({ ...archive, method: 'GET', path: `${V2}listSegments` }),
  getSegment: route({ ...archive, method: 'GET', path: `${V2}getSegment` }),
  getBlock: route({ ...archive, method: 'GET', path: `${V2}getBlock` }),
}
