import { type App, invalidRequest } from '@aloft/service'
import { isValidDid, isValidNsid } from '@atproto/syntax'
import { z } from 'zod'
import type { CollectionIndex } from '../index/collection-index.js'

const schema = {
  summary: 'The active repos that hold records in a collection',
  querystring: z.object({
    collection: z
      .string()
      .refine((text) => isValidNsid(text), 'expected an NSID, such as app.bsky.feed.post'),
    limit: z.coerce.number().int().min(1).max(2000).default(500),
    cursor: z.string().optional(),
  }),
  response: {
    200: z.object({ repos: z.array(z.object({ did: z.string() })), cursor: z.string().optional() }),
  },
}

export function addListReposByCollection(app: App, index: CollectionIndex): void {
  app.get('/xrpc/com.atproto.sync.listReposByCollection', { schema }, async ({ query }, reply) => {
    reply.header('access-control-allow-origin', '*')
    const after = Buffer.from(query.cursor ?? '', 'base64url').toString()
    if (query.cursor && !isValidDid(after))
      throw invalidRequest('cursor must be one that this route gave.')
    // One more than is asked for shows whether there is another page.
    const dids = await index.repos(query.collection, after, query.limit + 1)
    const page = dids.slice(0, query.limit)
    const last = dids.length > page.length ? page.at(-1) : undefined
    return {
      repos: page.map((did) => ({ did })),
      cursor: last && Buffer.from(last).toString('base64url'),
    }
  })
}
