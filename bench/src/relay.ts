// The relay's benchmarks. Name some to run only those: `bench relay speed latency`.
import { availableParallelism, cpus } from 'node:os'
import { startStores } from '@aloft/testnet/global-setup'
import { commits } from './relay/commits.ts'
import { cold, coldStart, consumers, jetstream, latency } from './relay/load.ts'
import { full, large, memory } from './relay/memory.ts'
import { speed } from './relay/speed.ts'
import { Traffic } from './relay/traffic.ts'

const PARTS = {
  speed,
  cold,
  'cold-start': coldStart,
  jetstream,
  latency,
  consumers,
  memory,
  full,
  large,
}

const asked = process.argv.slice(3)
const unknown = asked.find((name) => !(name in PARTS))
if (unknown) throw new Error(`There is no part "${unknown}": ${Object.keys(PARTS).join(', ')}`)

const traffic = new Traffic(await commits())
console.log(
  `Commits of ${traffic.meanBytes} bytes on average; ${availableParallelism()} cores of ${cpus()[0]?.model}`,
)
const stopStores = await startStores()
try {
  for (const [name, run] of Object.entries(PARTS)) {
    if (asked.length > 0 && !asked.includes(name)) continue
    console.log(`\n${name}`)
    await run(traffic)
  }
} finally {
  await stopStores()
}
