// `hosting [start|recover|storm]`: from payment to a running PDS, after a fault, and with webhooks at their worst.
import { availableParallelism, cpus } from 'node:os'
import { setup } from '@aloft/testnet/global-setup'
import { timePayments } from './hosting/payment.ts'
import { timeRecovery } from './hosting/recovery.ts'
import { weatherStorm } from './hosting/storm.ts'

const PARTS = { start: timePayments, recover: timeRecovery, storm: weatherStorm }
const chosen = Object.entries(PARTS).filter(([name]) => name === (process.argv[3] ?? name))
if (chosen.length === 0) throw new Error(`Name a part, or none: ${Object.keys(PARTS).join(', ')}`)

const stopStores = await setup()
try {
  const queue = process.env.TEST_REDIS_URL ? 'Redis' : 'Postgres'
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, queues on ${queue}`)
  for (const [, run] of chosen) if (!(await run())) process.exitCode = 1
} finally {
  await stopStores()
}
