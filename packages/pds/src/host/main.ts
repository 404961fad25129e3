// A process that opens and closes PDSes as its parent asks.
import { flushCompileCache } from 'node:module'
import { inspect } from 'node:util'
import { Worker } from 'node:worker_threads'
import { describeError, runProcess } from '@aloft/processes'
import { useLocalNameServers } from '../local-names.js'
import { importApart, isImport } from './imports.js'
import type { Front, Instance } from './instance.js'
import { Channel, type HostCalls, type Opening, type ParentCalls } from './protocol.js'
import { routeLogs, scopes } from './scope.js'
import { Stopwatch } from './stopwatch.js'

const REPORT_MS = 1_000
/** Within the ten seconds that a process has to stop. */
const STOP_GRACE_MS = 6_000

const workerData = { parentPid: process.ppid, limitBytes: Number(process.env.MEMORY_LIMIT_BYTES) }
new Worker(new URL('./watchdog.js', import.meta.url), { workerData, execArgv: [] })

routeLogs()
const { Instance: Instances } = await import('./instance.js')
await useLocalNameServers()
flushCompileCache()

const instances = new Map<number, Instance>()
const stopwatch = new Stopwatch()

const parent = new Channel<ParentCalls, HostCalls>(process, {
  async open(opening) {
    stopwatch.notice(opening.key)
    const instance = await Instances.open(opening, frontOf(opening))
    instances.set(opening.key, instance)
    return instance.port
  },
  async check(key) {
    stopwatch.notice(key)
    await instances.get(key)?.check()
  },
  drain: async (key) => instances.get(key)?.drain(),
  async close(key, graceMs) {
    await instances.get(key)?.close(graceMs)
    instances.delete(key)
  },
})

function frontOf({ key, isShared }: Opening): Front {
  return (request, response, pds) => {
    stopwatch.notice()
    if (!isImport(request)) return void pds.app(request, response)
    if (isShared)
      return void importApart(request, response, pds, () => parent.call('moveForImport', key))
    void parent.call('importing', true)
    response.once('close', () => parent.call('importing', false))
    pds.app(request, response)
  }
}

// Rejections that nothing handles arrive here too. One PDS's error does not stop its neighbours.
process.on('uncaughtException', (error) => {
  process.stdout.write(`${inspect(error)}\n`)
  const scope = scopes.getStore()
  if (!scope) process.exit(1)
  void parent.call('crashed', scope.key, describeError(error))
})

setInterval(() => parent.call('load', stopwatch.lap()), REPORT_MS)

await runProcess(async () => ({
  async stop() {
    await Promise.all([...instances.values()].map((instance) => instance.close(STOP_GRACE_MS)))
  },
}))
