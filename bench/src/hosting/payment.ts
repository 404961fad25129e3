import { tempPath } from '@aloft/testnet'
import { timeBarePds } from '../bare-start.ts'
import { median } from '../median.ts'
import { Rig } from './rig.ts'

const RUNS = 5
const TARGET = 0.25

/** Returns whether the target is met at the default settings. */
export async function timePayments(): Promise<boolean> {
  console.log(
    `\nFrom payment to running, median of ${RUNS} (target: at most ${TARGET}× when shared)`,
  )
  const ratio = await compare(100)
  await compare(1)
  return ratio <= TARGET
}

/** Bare starts and payments take turns, so that both meet the same load. */
async function compare(perProcess: number): Promise<number> {
  await using rig = await Rig.open()
  const settings = { ...rig.processDriver(RUNS), PDS_PER_PROCESS: String(perProcess) }
  await Promise.all([rig.startBilling(), rig.start('provisioner', settings)])
  // On an empty folder, as a customer's is.
  const timeBareStart = (): Promise<number> => timeBarePds(tempPath(), rig.port('bare'))
  await timeBareStart()
  const bare: number[] = []
  const paid: number[] = []
  for (let run = 0; run < RUNS; run++) {
    bare.push(await timeBareStart())
    paid.push(await timePayment(rig, `customer${perProcess}-${run}`))
  }

  const ratio = median(paid) / median(bare)
  console.log(`  PDS_PER_PROCESS=${perProcess}`)
  console.log(`    A bare start of the PDS   ${describe(bare)}`)
  console.log(`    Payment to running        ${describe(paid)}, ${ratio.toFixed(2)}×`)
  return ratio
}

async function timePayment(rig: Rig, customer: string): Promise<number> {
  const pay = await rig.checkout(customer)
  const began = performance.now()
  await pay()
  await rig.untilRunning(customer)
  return performance.now() - began
}

function describe(times: number[]): string {
  const seconds = (ms: number): string => (ms / 1000).toFixed(2)
  return `${seconds(median(times))} s (${seconds(Math.min(...times))} to ${seconds(Math.max(...times))})`
}
