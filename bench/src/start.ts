// Warm starts of the whole network, beside a bare start of the PDS that it contains.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, rmSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { freePortRange } from '@aloft/testnet'
import { timeBarePds } from './bare-start.ts'
import { memoryMib } from './footprint.ts'
import { median, repeated } from './median.ts'

const RUNS = 3
const IDLE_MS = 12_000
const aloft = join(import.meta.dirname, '../../bin/aloft')
const folder = mkdtempSync(join(tmpdir(), 'aloft-bench-'))
chmodSync(folder, 0o711)
const data = join(folder, 'network')
const port = await freePortRange()

async function timeNetwork(whileUp?: (pid: number) => unknown): Promise<number> {
  const began = performance.now()
  const child = spawn(aloft, ['up', '--json', '--data', data, '--port', String(port)], {
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const exited = once(child, 'exit')
  await Promise.race([once(child.stdout, 'data'), exited])
  const took = performance.now() - began
  if (child.exitCode !== null) throw new Error(`aloft up failed; its logs are in ${data}`)
  await whileUp?.(child.pid as number)
  child.kill()
  await exited
  return took
}

await timeNetwork()
const bare = median(await repeated(RUNS, () => timeBarePds(join(folder, 'pds'), port)))
const empty = median(await repeated(RUNS, timeNetwork))
await timeNetwork(() => execFileSync(aloft, ['demo', '--data', data]))
const withCustomer = median(await repeated(RUNS, timeNetwork))
let mib = 0
await timeNetwork(async (pid) => {
  await sleep(IDLE_MS)
  mib = memoryMib([pid])
})
rmSync(folder, { recursive: true })

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, median of ${RUNS}`)
for (const [what, ms] of Object.entries({
  'A bare PDS': bare,
  'aloft up': empty,
  "aloft up, with a customer's PDS": withCustomer,
})) {
  console.log(
    `${what.padEnd(34)}${(ms / 1000).toFixed(1).padStart(5)} s ${(ms / bare).toFixed(1).padStart(5)}×`,
  )
}
console.log(`With that customer, it takes ${mib.toFixed(0)} MiB after ${IDLE_MS / 1000} s`)
