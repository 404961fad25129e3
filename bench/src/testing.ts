// The start of a test network with a PDS and a relay, beside a bare PDS and a new Postgres in turn.
import { chmodSync, mkdtempSync, rmSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { startNetwork } from '@aloft/cli/testing'
import { localPostgres } from '@aloft/local-stores'
import { freePortRange } from '@aloft/testnet'
import { timeBarePds, timeStart } from './bare-start.ts'
import { median, repeated } from './median.ts'

const RUNS = 3
const TARGET = 1.5
const port = await freePortRange()

async function timeParts(): Promise<number> {
  const dataDir = mkdtempSync(join(tmpdir(), 'aloft-bench-'))
  chmodSync(dataDir, 0o711)
  const logFile = join(dataDir, 'postgres.log')
  const postgres = localPostgres({ dataDir, port: port + 1, password: 'bench', logFile })
  const took = (await timeBarePds(join(dataDir, 'pds'), port)) + (await timeStart(postgres.spec))
  rmSync(dataDir, { recursive: true })
  return took
}

async function timeNetwork(): Promise<number> {
  const began = performance.now()
  const network = await startNetwork({ only: ['pds', 'relay'] })
  const took = performance.now() - began
  await network.stop()
  return took
}

await timeNetwork()
const parts = median(await repeated(RUNS, timeParts))
const network = median(await repeated(RUNS, timeNetwork))

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, median of ${RUNS}`)
console.log(`A bare PDS, then a new Postgres   ${(parts / 1000).toFixed(1)} s`)
console.log(
  `A network with a PDS and a relay  ${(network / 1000).toFixed(1)} s, ${(network / parts).toFixed(2)}× (target: at most ${TARGET}×)`,
)
if (network / parts > TARGET) process.exitCode = 1
