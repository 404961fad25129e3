import { runService } from '@aloft/service'
import { provisioner } from './service.js'

await runService(provisioner)
