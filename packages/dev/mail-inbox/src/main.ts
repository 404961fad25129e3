import { runService } from '@aloft/service'
import { mailInbox } from './service.js'

await runService(mailInbox)
