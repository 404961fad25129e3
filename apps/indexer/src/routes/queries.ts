import { indexer } from '@aloft/api/indexer'
import { type App, implement, invalidRequest } from '@aloft/service'
import { isValidDid, isValidNsid } from '@atproto/syntax'
import type { CollectionIndex } from '../index/collection-index.js'
import { keyIn, pageOf } from './paging.js'

/** The public routes, which any web page may call. */
export async function addQueries(root: App, index: CollectionIndex): Promise<void> {
  await root.register(async (app: App) => {
    app.addHook('onRequest', async (_request, reply) => {
      reply.header('access-control-allow-origin', '*')
    })

    implement(app, indexer.listReposByCollection, async ({ query }) => {
      const after = keyIn(query.cursor, isValidDid)
      const dids = await index.repos(query.collection, after, query.limit + 1)
      const { items, cursor } = pageOf(dids, query.limit, String)
      return { repos: items.map((did) => ({ did })), cursor }
    })

    implement(app, indexer.collections, async ({ query }) => {
      const after = keyIn(query.cursor, isValidNsid)
      if (query.sort === 'repos') {
        if (query.cursor) throw invalidRequest('sort=repos gives one page, and takes no cursor.')
        return { collections: await index.largestCollections(query.prefix, query.limit) }
      }
      const counts = await index.collections(query.prefix, after, query.limit + 1)
      const { items, cursor } = pageOf(counts, query.limit, ({ collection }) => collection)
      return { collections: items, cursor }
    })

    implement(app, indexer.repo, async ({ query }) => {
      const after = keyIn(query.cursor, isValidNsid)
      const active = await index.isActive(query.did)
      const nsids = active ? await index.collectionsOf(query.did, after, query.limit + 1) : []
      const { items, cursor } = pageOf(nsids, query.limit, String)
      return { did: query.did, active, collections: items, cursor }
    })
  })
}
