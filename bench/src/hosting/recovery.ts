import { once } from 'node:events'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Supervisor } from '@aloft/processes'
import { Redis } from 'ioredis'
import { repeated } from '../median.ts'
import { serveHost } from './remote-host.ts'
import { Rig, until } from './rig.ts'

const RUNS = 3
const TARGET_MS = 10_000
const SWEEP_MS = 2_000
/** By then the next try is further off than the target. */
const UNHEARD_TRIES = 5

const FAULTS: Record<string, () => Promise<number>> = {
  'Killed as its PDS starts, and restarted': killWhileStarting,
  'Killed mid-deploy; a replica takes over': () => killReplica(async () => undefined),
  'The same, with Redis emptied': () => killReplica(emptyRedis),
  'Redis emptied of an order that had waited': loseOrder,
}

/** Times each fault until the PDS is running. Returns whether the slowest run meets the target. */
export async function timeRecovery(): Promise<boolean> {
  if (!process.env.TEST_REDIS_URL) throw new Error('This part needs redis-server on PATH')
  console.log(`\nFrom a fault to running, slowest of ${RUNS} (target: ${TARGET_MS / 1000} s)`)
  let isMet = true
  for (const [fault, measure] of Object.entries(FAULTS)) {
    const ms = Math.max(...(await repeated(RUNS, () => emptyRedis().then(measure))))
    const share = (ms / TARGET_MS).toFixed(2)
    console.log(`  ${fault.padEnd(44)}${(ms / 1000).toFixed(1)} s, ${share} of the target`)
    isMet &&= ms <= TARGET_MS
  }
  return isMet
}

async function killWhileStarting(): Promise<number> {
  await using rig = await Rig.open()
  const [provisioner] = await Promise.all([
    // In a shared process it would be open before it could be killed.
    rig.start('provisioner', { ...rig.processDriver(1), PDS_PER_PROCESS: '1' }),
    rig.startBilling(),
  ])
  await (await rig.checkout('ann'))()
  await until('the PDS to listen', 10, async () => {
    const socket = connect(rig.port('customers'), '127.0.0.1')
    await once(socket, 'connect')
    return socket.destroy().destroyed
  })
  return await timeUntilRunning(rig, async () => kill(provisioner))
}

/** The second replica starts only once the first is at work, so it is the first that holds the job. */
async function killReplica(alsoDo: () => Promise<unknown>): Promise<number> {
  await using rig = await Rig.open()
  let [orders, isPolled, isReady] = [0, false, false]
  await using _host = await serveHost(rig.port('host'), {
    deploy: () => ++orders,
    isReady() {
      isPolled = true
      return isReady
    },
  })
  const [doomed] = await Promise.all([
    rig.start('provisioner', rig.remoteDriver, 1),
    rig.startBilling(),
  ])
  await (await rig.checkout('ann'))()
  await until('the deployment to begin', 25, async () => isPolled)
  await rig.start('provisioner', rig.remoteDriver)
  // Past the look for work that it takes as it starts, and at any point between two later ones.
  await sleep(SWEEP_MS * (1 + Math.random()))
  const took = await timeUntilRunning(rig, async () => {
    kill(doomed)
    await Promise.all([doomed.stop(), alsoDo()])
    isReady = true
  })
  if (orders !== 1) throw new Error(`${orders} servers were ordered`)
  return took
}

/** No provisioner runs until billing has slowed its resending. The time includes its start. */
async function loseOrder(): Promise<number> {
  await using rig = await Rig.open()
  await using _host = await serveHost(rig.port('host'), { deploy: () => 1, isReady: () => true })
  await rig.startBilling()
  await (await rig.checkout('ann'))()
  await until('billing to slow down', 250, async () => {
    const { jobs } = await rig.asOperator<{ jobs: { attempts: number }[] }>('billing', 'jobs')
    return jobs.some(({ attempts }) => attempts >= UNHEARD_TRIES)
  })
  return await timeUntilRunning(rig, async () => {
    await emptyRedis()
    await rig.start('provisioner', rig.remoteDriver)
  })
}

async function timeUntilRunning(rig: Rig, fault: () => Promise<void>): Promise<number> {
  const began = performance.now()
  await fault()
  await rig.untilRunning('ann')
  return performance.now() - began
}

function kill({ pid }: Supervisor): void {
  if (!pid) throw new Error('The provisioner had stopped by itself')
  process.kill(pid, 'SIGKILL')
}

/** The one that this run has started for itself. */
async function emptyRedis(): Promise<void> {
  const redis = new Redis(process.env.TEST_REDIS_URL as string)
  await redis.flushall().finally(() => redis.disconnect())
}
