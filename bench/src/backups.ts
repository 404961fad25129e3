// `backups [bytes|week|upgrade|recovery] [small|large]`: what continuous backups upload, store and cost.
import { availableParallelism, cpus } from 'node:os'
import { startS3 } from '@aloft/testnet'
import { startStores } from '@aloft/testnet/global-setup'
import { Customer } from './backups/customer.ts'
import { timeRecovery } from './backups/recovery.ts'
import { Rig } from './hosting/rig.ts'
import { median } from './median.ts'

const SIZES = { small: [20_000, 100e6], large: [200_000, 1e9] } as const
const PARTS = ['bytes', 'week', 'upgrade', 'recovery']
const WEEK_HOURS = 7 * 24
const RESTARTS = 3
const SLOW_BUCKET = 2e6

const words = process.argv.slice(3)
const unknown = words.find((word) => !PARTS.includes(word) && !(word in SIZES))
if (unknown)
  throw new Error(`Name parts or sizes, or none: ${[...PARTS, ...Object.keys(SIZES)].join(', ')}`)
const isChosen = (word: string, among: string[]): boolean =>
  words.includes(word) || !among.some((other) => words.includes(other))

const mb = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 3 : 0)} MB`
const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`

function show(what: string, figure: string, isMet = true): void {
  console.log(`  ${what.padEnd(34)}${figure}${isMet ? '' : '  MISSES ITS TARGET'}`)
  if (!isMet) process.exitCode = 1
}

/** Gives the provisioner's peak memory. */
async function measureBytes(customer: Customer, first: number): Promise<number> {
  const unchanged = await customer.backUp()
  show('Again, unchanged', `${unchanged} bytes`)
  await customer.post()
  const next = await customer.backUp()
  show(
    'After one post (under 1%)',
    `${mb(next)}, ${((100 * next) / first).toFixed(3)}% of the first`,
    next < first / 100,
  )
  show('A download', mb(await customer.download()))
  show("The provisioner's peak memory", mb(customer.peakBytes()))
  return customer.peakBytes()
}

async function measureWeek(customer: Customer): Promise<void> {
  let added = 0
  const cpuBefore = customer.cpuSeconds()
  for (let hour = 0; hour < WEEK_HOURS; hour++) {
    await customer.post()
    added += await customer.backUp()
  }
  const ratio = customer.storedBytes() / customer.dataBytes()
  show(
    'A week of hourly posts (under 1.3)',
    `adds ${mb(added)}; ${ratio.toFixed(2)} times the data in all`,
    ratio < 1.3,
  )
  show('CPU for each of them', seconds((1000 * (customer.cpuSeconds() - cpuBefore)) / WEEK_HOURS))
}

/** A post comes before each, so that the upgrade has to copy the whole repo's database. */
async function measureUpgrade(customer: Customer): Promise<void> {
  const plain: number[] = []
  const upgrades: number[] = []
  for (let run = 0; run < RESTARTS; run++) {
    await customer.post()
    plain.push(await customer.restart())
    await customer.post()
    upgrades.push(await customer.upgrade())
    await customer.untilUploaded()
  }
  const ratio = median(upgrades) / median(plain)
  const figure = `${seconds(median(upgrades))}, ${ratio.toFixed(2)} times a restart's ${seconds(median(plain))}`
  show('Down for an upgrade (at most 1.5)', figure, ratio <= 1.5)
}

const stopStores = await startStores()
const s3 = await startS3()
try {
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}`)
  const peaks: number[] = []
  for (const [size, [records, mediaBytes]] of Object.entries(SIZES)) {
    if (!isChosen(size, Object.keys(SIZES)) || words.join() === 'recovery') continue
    await using rig = await Rig.open()
    const customer = new Customer(rig, s3)
    await customer.setUp(records, mediaBytes)
    console.log(
      `\n${records} records and ${mb(mediaBytes)} of media: ${mb(customer.dataBytes())} on disk`,
    )
    const first = await customer.backUp()
    show('The first backup', mb(first))
    if (isChosen('bytes', PARTS)) peaks.push(await measureBytes(customer, first))
    if (isChosen('week', PARTS)) await measureWeek(customer)
    s3.bytesPerSecond = SLOW_BUCKET
    if (isChosen('upgrade', PARTS)) await measureUpgrade(customer)
    s3.bytesPerSecond = Infinity
    s3.objects.clear()
  }
  const [small, large] = peaks
  if (small && large) {
    console.log('\nWith ten times the data')
    show('Peak memory (under 1.25)', `${(large / small).toFixed(2)} times`, large / small < 1.25)
  }
  if (isChosen('recovery', PARTS)) await timeRecovery()
} finally {
  s3.stop()
  await stopStores()
}
