import { runService } from '@aloft/service'
import { gateway } from './service.js'

await runService(gateway)
