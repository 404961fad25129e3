import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Started } from '@aloft/processes'

/**
 * Waits until a native server is ready, then ties its life to this process. Postgres and Redis
 * cannot tell when `aloft up` has been killed, but the Node process around them can.
 */
export async function adopt(
  server: ChildProcess,
  stopSignal: NodeJS.Signals,
  isReady: () => Promise<boolean>,
): Promise<Started> {
  await once(server, 'spawn')
  process.on('exit', () => server.kill(stopSignal))
  const exited = once(server, 'exit')
  while (!(await isReady())) {
    if (server.exitCode !== null || server.signalCode !== null) {
      throw new Error('the server ended before it was ready')
    }
    await sleep(25)
  }
  let stopping = false
  void exited.then(() => stopping || process.exit(1))
  return {
    pid: server.pid,
    async stop() {
      stopping = true
      server.kill(stopSignal)
      await exited
    },
  }
}
