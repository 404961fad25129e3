// A thread of each host process. It acts even while a PDS blocks the main thread.
import { workerData } from 'node:worker_threads'
import { recordOverLimit } from './black-box.js'

const INTERVAL_MS = 200

const { parentPid, limitBytes } = workerData as { parentPid: number; limitBytes: number }

function isParentAlive(): boolean {
  try {
    return process.kill(parentPid, 0)
  } catch {
    return false
  }
}

setInterval(() => {
  if (process.memoryUsage.rss() > limitBytes) recordOverLimit()
  // An orphan must be gone before the next provisioner opens, migrates or restores the same data.
  else if (isParentAlive()) return
  process.kill(process.pid, 'SIGKILL')
}, INTERVAL_MS)
