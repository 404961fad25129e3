import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { askStatus } from '../network/control.js'

const STOP_WAIT_MS = 120_000
const POLL_MS = 100

/** Returns once the network has stopped, so that the next command can use its ports and data. */
export async function down(options: { data: string }): Promise<void> {
  const dir = resolve(options.data)
  const pid = (await askStatus(dir))?.pids.up
  if (!pid) return console.log(`No network is running on ${dir}.`)
  process.kill(pid, 'SIGTERM')
  // `up` answers until it has stopped every part.
  for (const deadline = Date.now() + STOP_WAIT_MS; await askStatus(dir); await sleep(POLL_MS))
    if (Date.now() >= deadline)
      throw new Error(`"aloft up" (process ${pid}) did not stop within ${STOP_WAIT_MS / 1000} s.`)
  console.log(`Stopped the network on ${dir}.`)
}
