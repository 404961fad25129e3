// First, so that its limits on the heap hold while the other modules load.
import './log/garbage.js'
import { runService } from '@aloft/service'
import { relay } from './service.js'

await runService(relay)
