import { generatePdsSecrets, pdsProcess } from '@aloft/pds'
import { Supervisor } from '@aloft/processes'
import { tempPath } from '@aloft/testnet'
import { median } from '../median.ts'
import { Rig } from './rig.ts'

const RUNS = 5
const TARGET = 1.5

/** Bare starts and payments take turns, so that both meet the same load. Returns whether the target is met. */
export async function timePayments(): Promise<boolean> {
  await using rig = await Rig.open()
  await Promise.all([rig.startBilling(), rig.start('provisioner', rig.processDriver(RUNS))])
  await timeBareStart(rig)
  const bare: number[] = []
  const paid: number[] = []
  for (let run = 0; run < RUNS; run++) {
    bare.push(await timeBareStart(rig))
    paid.push(await timePayment(rig, `customer${run}`))
  }

  const ratio = median(paid) / median(bare)
  console.log(`\nFrom payment to running, median of ${RUNS}`)
  console.log(`  A bare start of the PDS   ${describe(bare)}`)
  console.log(`  Payment to running        ${describe(paid)}`)
  console.log(`  Ratio                     ${ratio.toFixed(2)}× (target: at most ${TARGET}×)`)
  return ratio <= TARGET
}

async function timePayment(rig: Rig, customer: string): Promise<number> {
  const pay = await rig.checkout(customer)
  const began = performance.now()
  await pay()
  await rig.untilRunning(customer)
  return performance.now() - began
}

/** On an empty folder, as a customer's is. */
async function timeBareStart(rig: Rig): Promise<number> {
  const pds = new Supervisor(
    pdsProcess('pds', tempPath(), {
      port: rig.port('bare'),
      dataDir: tempPath(),
      handleDomain: '.bare.test',
      plcUrl: rig.url('nowhere'),
      inviteRequired: true,
      secrets: generatePdsSecrets(),
    }),
  )
  const began = performance.now()
  await pds.start()
  const took = performance.now() - began
  await pds.stop()
  return took
}

function describe(times: number[]): string {
  const seconds = (ms: number): string => (ms / 1000).toFixed(2)
  return `${seconds(median(times))} s (${seconds(Math.min(...times))} to ${seconds(Math.max(...times))})`
}
