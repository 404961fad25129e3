// `hosting [PART…]`: from payment to a running PDS, what sharing a process saves and costs, faults, and webhooks at their worst.
import { availableParallelism, cpus } from 'node:os'
import { startStores } from '@aloft/testnet/global-setup'
import { measureDensity } from './hosting/density.ts'
import { measureNeighbours } from './hosting/neighbours.ts'
import { timePayments } from './hosting/payment.ts'
import { timeRecovery } from './hosting/recovery.ts'
import { weatherStorm } from './hosting/storm.ts'

const PARTS = {
  start: timePayments,
  density: measureDensity,
  neighbours: measureNeighbours,
  recover: timeRecovery,
  storm: weatherStorm,
}
const names = process.argv.slice(3)
const chosen = Object.entries(PARTS).filter(([name]) => names.length === 0 || names.includes(name))
if (chosen.length < names.length)
  throw new Error(`Name some parts, or none: ${Object.keys(PARTS).join(', ')}`)

const stopStores = await startStores()
try {
  const queue = process.env.TEST_REDIS_URL ? 'Redis' : 'Postgres'
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, queues on ${queue}`)
  for (const [, run] of chosen) if (!(await run())) process.exitCode = 1
} finally {
  await stopStores()
}
