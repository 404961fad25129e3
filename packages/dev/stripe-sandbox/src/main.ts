import { runService } from '@aloft/service'
import { stripeSandbox } from './index.js'

await runService(stripeSandbox)
