import { setTimeout as sleep } from 'node:timers/promises'
import { cpuSeconds, memoryMib } from '../footprint.ts'
import { until } from './rig.ts'
import { inParallel, Site } from './site.ts'

const TARGET_MIB = 8
/** The wait before memory is read, and how much of its end is the sample of idle CPU. */
const IDLE_MS = 15_000
const CPU_SAMPLE_MS = 5_000

/** Memory, idle CPU and restarts as customers are added. Returns whether the target is met. */
export async function measureDensity(): Promise<boolean> {
  console.log('\nCustomers, each with an account and the relay connected')
  const shared = await grow(100, [50, 500])
  const alone = await grow(1, [4])
  console.log(`  Sharing takes ${(shared / alone).toFixed(3)}× (target: ${TARGET_MIB} MiB each)`)
  return shared <= TARGET_MIB
}

/** Returns the memory for each customer at the last count. */
async function grow(perProcess: number, counts: number[]): Promise<number> {
  await using site = await Site.open(perProcess, Math.max(...counts))
  await site.startRelay()
  const empty = await idle(site)
  console.log(`  PDS_PER_PROCESS=${perProcess}`)
  console.log(`    Empty          ${describe(empty)}`)
  let each = 0
  for (const count of counts) {
    await inParallel(count - site.customers.length, 16, async () => site.signUp(await site.order()))
    await site.untilRelayIsConnected()
    const now = await idle(site)
    each = (now.mib - empty.mib) / count
    console.log(
      `    ${String(count).padEnd(4)}customers  ${describe(now)}; ${each.toFixed(1)} MiB each`,
    )
  }
  await timeRestart(site)
  return each
}

async function idle(site: Site): Promise<{ mib: number; cores: number }> {
  await sleep(IDLE_MS - CPU_SAMPLE_MS)
  const before = cpuSeconds(site.pids)
  await sleep(CPU_SAMPLE_MS)
  const cores = (cpuSeconds(site.pids) - before) / (CPU_SAMPLE_MS / 1000)
  return { mib: memoryMib(site.pids), cores }
}

function describe({ mib, cores }: { mib: number; cores: number }): string {
  return `${mib.toFixed(0).padStart(5)} MiB, ${(cores * 100).toFixed(1)}% of a core when idle`
}

/** The newest PDS would open last, so it is asked for first. */
async function timeRestart(site: Site): Promise<void> {
  await site.stopProvisioner()
  const began = performance.now()
  await site.startProvisioner()
  const seconds: string[] = []
  for (const customer of [...site.customers.slice(-1), ...site.customers]) {
    await until('a PDS to answer', 50, () => site.call(customer, '_health').then(() => true))
    seconds.push(((performance.now() - began) / 1000).toFixed(1))
  }
  console.log(
    `    After a restart, the one asked for answers in ${seconds[0]} s, and all in ${seconds.at(-1)} s`,
  )
}
