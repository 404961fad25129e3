import { runService } from '@aloft/service'
import { relay } from './service.js'

await runService(relay)
