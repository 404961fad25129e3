import { runService } from '@aloft/service'
import { billing } from './service.js'

await runService(billing)
