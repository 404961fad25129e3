import { isValidDid, isValidNsid } from '@atproto/syntax'
import { z } from 'zod'
import { pageLimit } from '../fields.js'
import { route } from '../route.js'

export const nsid = z
  .string()
  .refine((text) => isValidNsid(text), 'expected an NSID, such as app.bsky.feed.post')

const did = z.string().refine((text) => isValidDid(text), 'expected a DID')

const cursor = z.string().default('').describe('From the page before. It never expires')
/** Absent on the last page. */
const nextCursor = z.string().optional()

export const collectionCount = z.object({ collection: z.string(), repos: z.int() })

export const queryRoutes = {
  listReposByCollection: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.listReposByCollection',
    summary: 'The active repos that hold records in a collection',
    access: 'public',
    query: z.object({ collection: nsid, limit: pageLimit(2000, 500), cursor }),
    output: z.object({ repos: z.array(z.object({ did: z.string() })), cursor: nextCursor }),
  }),
  collections: route({
    method: 'GET',
    path: '/collections',
    summary: 'Collections, each with the number of active repos that hold it',
    access: 'public',
    gateway: { path: '/api/network/collections', perMinute: 300 },
    query: z.object({
      prefix: z
        .string()
        .regex(/^[a-zA-Z0-9.-]{0,317}$/, 'expected the start of an NSID')
        .default(''),
      sort: z.enum(['name', 'repos']).default('name').describe('`repos` gives a single page'),
      limit: pageLimit(1000, 100),
      cursor,
    }),
    output: z.object({ collections: z.array(collectionCount), cursor: nextCursor }),
  }),
  repo: route({
    method: 'GET',
    path: '/repo',
    summary: 'The collections of one repo. An inactive repo shows none',
    access: 'public',
    query: z.object({ did, limit: pageLimit(1000, 1000), cursor }),
    output: z.object({
      did: z.string(),
      active: z.boolean(),
      collections: z.array(z.string()),
      cursor: nextCursor,
    }),
  }),
}
