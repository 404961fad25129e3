import { openDatabase } from '@aloft/database'
import type { Service } from '@aloft/service'
import { type Settings, settings } from './config.js'
import { migrations, type Tables } from './db/schema.js'
import { CollectionIndex } from './index/collection-index.js'
import { followRelay } from './live/follow-relay.js'
import { addListReposByCollection } from './routes/list-repos-by-collection.js'

export const indexer: Service<Settings> = {
  name: 'indexer',
  settings,
  async build(config, shell) {
    const { db } = await openDatabase<Tables>(shell, config, 'indexer', migrations)
    const index = new CollectionIndex(db)
    shell.defer(await followRelay(config.INDEXER_RELAY_URL, index, shell.log))
    addListReposByCollection(shell.app, index)
  },
}
