import { runProcess } from '@aloft/processes'
import { startDirectory } from './index.js'

await runProcess(() => startDirectory(process.env))
