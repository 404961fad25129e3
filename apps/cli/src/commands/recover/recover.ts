import { basename, join } from 'node:path'
import { reconcileAtStart, restoreCheckouts } from '@aloft/billing/recovery'
import { databaseSettings } from '@aloft/database'
import { restoreCustomer } from '@aloft/gateway/recovery'
import { describeError } from '@aloft/processes'
import {
  type DumpHeader,
  type Dumps,
  openDumps,
  recoverFleet,
  type StoreAccess,
  type StoredDump,
  storeAccess,
  writeOperatorFile,
} from '@aloft/provisioner/recovery'
import { startWithoutLog } from '@aloft/relay/recovery'
import { type Env, readSettings } from '@aloft/service'
import { RecoveringDatabase, refuseNewerDump } from './database.js'
import { describePlan, describeResult, lossesOf, type Report } from './report.js'
import { findTarget, refuseUsedFolders, type Target } from './target.js'

const PDSES_PER_LINE = 25

export interface RecoverOptions {
  data?: string
  settings?: string
  from?: string
  dryRun?: boolean
  files?: string
  skipStripe?: boolean
  json?: boolean
}

/** A dump that has been read to its end and found sound. */
interface Source {
  access: StoreAccess
  dumps: Dumps
  place: string
  dump: StoredDump
  header: DumpHeader
  newestAt: Date
}

export async function recover(options: RecoverOptions): Promise<void> {
  const target = await findTarget(options)
  const source = await findSource(target.env, options.from)
  const { dump, header } = source
  const report: Report = { dump, pdses: [], checkouts: [], files: [], warnings: [] }
  let result = 'The dump is sound. Nothing was changed.'
  if (!options.files) {
    refuseNewerDump(header.schemas)
    console.error(describePlan(source.place, dump, header))
    if (!options.dryRun) {
      await rebuild(target, source, report, options)
      result = describeResult(report, target.nextStep)
    }
  } else if (!options.dryRun) {
    await writeFiles(header, report, options.files)
    result = report.files.join('\n') || 'The dump has no files.'
  }
  for (const warning of report.warnings) console.error(`! ${warning}`)
  console.log(options.json ? JSON.stringify(report) : result)
}

async function findSource(env: Env, from?: string): Promise<Source> {
  const access = readSettings(storeAccess, env)
  const { dumps, place } = await openDumps(access)
  const stored = await dumps.list().catch((cause: unknown) => {
    throw new Error(`Cannot read ${place}`, { cause })
  })
  const newest = stored.at(-1)
  if (!newest)
    throw new Error(
      `There is no dump of the services' data in ${place}. Name the backup store with BACKUP_DIR, or with all of the BACKUP_S3_ settings.`,
    )
  const dump = from ? stored.find(({ name }) => basename(name) === basename(from)) : newest
  if (!dump)
    throw new Error(
      `There is no dump ${from} in ${place}. It has:\n${stored.map(({ name }) => name).join('\n')}`,
    )
  const header = await dumps.verify(dump.name).catch((error: unknown) => {
    // To fall back unasked would turn an outdated SECRETS_KEY into a silent loss of data.
    const earlier = stored[stored.indexOf(dump) - 1]
    const advice = earlier ? ` To use the dump before it, add --from ${earlier.name}` : ''
    throw new Error(`Cannot open ${dump.name}: ${describeError(error)}.${advice}`)
  })
  return { access, dumps, place, dump, header, newestAt: newest.takenAt }
}

/** Every step may be cut off: the next run discards what this one did, and begins again. */
async function rebuild(
  target: Target,
  { access, dumps, dump, header, newestAt }: Source,
  report: Report,
  { skipStripe }: RecoverOptions,
): Promise<void> {
  const { env } = target
  const { DATABASE_URL } = readSettings(storeAccess.extend(databaseSettings), env)
  await refuseUsedFolders(env)
  await using _stores = await target.open()
  await using database = new RecoveringDatabase(DATABASE_URL, header.schemas)

  await step('Claim the empty database', () => database.claim())
  await step('Create the tables', () => database.createTables())
  await step('Load the rows', async () => {
    for (const table of await database.load((await dumps.open(dump.name)).lines))
      report.warnings.push(`The table ${table} is not Aloft's, and was not restored.`)
  })
  await step('Apply newer migrations', () => database.upgrade())
  await step("Find each PDS's backups", async () => {
    const fleet = await recoverFleet(database.of('provisioner'), access, newestAt, sayProgress)
    report.pdses = fleet.pdses
    for (const id of fleet.unknown)
      report.warnings.push(
        `The store has backups of the PDS ${id}, which the dump does not know. "aloft backup open" opens them.`,
      )
  })
  await step('Reconcile billing', async () => {
    if (!skipStripe) await recoverCheckouts(database, env, report)
    await reconcileAtStart(database.of('billing'))
  })
  await step("Renumber the relay's events", async () => {
    report.relaySeq = await startWithoutLog(database.of('relay'), target.emptiedHosts)
  })
  await step("Write the operator's files", () => writeFiles(header, report))
  await step('Release the database to the services', () => database.finish())
  report.warnings.push(...lossesOf(report))
}

async function step(name: string, work: () => Promise<void>): Promise<void> {
  const began = performance.now()
  await work()
  console.error(`✓ ${name.padEnd(40)}${((performance.now() - began) / 1000).toFixed(1)} s`)
}

function sayProgress(done: number, total: number): void {
  if (done % PDSES_PER_LINE === 0) console.error(`  ${done} of ${total} PDSes`)
}

async function recoverCheckouts(
  database: RecoveringDatabase,
  env: Env,
  report: Report,
): Promise<void> {
  const key = env.STRIPE_SECRET_KEY?.trim()
  if (!key) {
    report.warnings.push('STRIPE_SECRET_KEY is not set, so later checkouts were not looked for.')
    return
  }
  const stripe = { key, url: env.STRIPE_API_URL?.trim() }
  try {
    report.checkouts = await restoreCheckouts(database.of('billing'), stripe, report.dump.takenAt)
  } catch (error) {
    throw new Error(
      `Cannot get the checkouts since the dump from Stripe: ${describeError(error)}\nRun this again, or add --skip-stripe and compare Stripe's newest subscriptions with the console yourself.`,
    )
  }
  for (const checkout of report.checkouts.filter(({ isRestored }) => isRestored))
    if (await restoreCustomer(database.of('gateway'), checkout))
      report.warnings.push(
        `${checkout.email} signed up after the dump. Tell them to reset their password.`,
      )
}

/** To where they were, or all into `folder`. A file that fails does not hold back the recovery. */
async function writeFiles({ files }: DumpHeader, report: Report, folder?: string): Promise<void> {
  for (const file of files) {
    const path = folder ? join(folder, basename(file.path)) : file.path
    try {
      const written = await writeOperatorFile({ ...file, path })
      report.files.push(written)
      if (written !== path)
        report.warnings.push(`${path} differs from its backup, which is now ${written}.`)
    } catch (error) {
      if (folder) throw error
      report.warnings.push(
        `Cannot write ${path}: ${describeError(error)}. Get it with "aloft recover --files DIR".`,
      )
    }
  }
}
