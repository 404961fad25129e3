import { runService } from '@aloft/service'
import { indexer } from './service.js'

await runService(indexer)
