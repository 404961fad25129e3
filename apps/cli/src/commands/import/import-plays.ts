import {
  ALPHA_COLLECTION,
  counted,
  describeEstimate,
  describeListen,
  findCorrections,
  fingerprintOf,
  type History,
  missingFrom,
  PLAY_COLLECTION,
  type Play,
  planImport,
  type StoredPlay,
  timeToPublish,
  toRecord,
  withoutMbids,
} from '@aloft/listening-history'
import { describeError } from '@aloft/processes'
import type { Account, Accounts } from './accounts.js'
import { jsonLines } from './json-lines.js'
import { readInputs } from './reading.js'
import type { Settings } from './settings.js'
import { AccountState, type PastImport, timeId } from './state.js'
import type { Terminal } from './terminal.js'
import { write } from './writing.js'

/** What `--json` prints. */
export interface Counts {
  read: number
  plays: number
  alreadyThere: number
  written: number
  skipped: Record<string, number>
}

const SAMPLE = 5

export async function importPlays(
  settings: Settings,
  terminal: Terminal,
  accounts: Accounts,
): Promise<Counts> {
  const { collection, handle, out } = settings
  const history = await readInputs(settings, terminal)
  const { plays, skipped } = history
  const counts = { read: history.read, plays: plays.length, alreadyThere: 0, written: 0, skipped }
  const inOrder = (some: Play[]): Play[] => (settings.reverse ? some.toReversed() : some)

  if (out) {
    using file = jsonLines(out)
    for (const play of inOrder(plays)) {
      const record = toRecord(play, collection)
      file.add(settings.mbids ? record : withoutMbids(record))
    }
    terminal.say(`Saved ${counted(plays.length, `${collection} record`)} in ${out}.`)
  }

  const onlyLooking = settings.dryRun || (out !== undefined && !handle)
  let account: Account | undefined
  let stored: StoredPlay[] = []
  try {
    const chosen = onlyLooking && !handle ? undefined : await accounts.choose()
    if (chosen) stored = await accounts.playsOf(chosen)
    account = chosen
  } catch (error) {
    if (!onlyLooking) throw error
    terminal.warn(`Warning: nothing is counted as already there. ${describeError(error)}`)
  }
  const missing = inOrder(missingFrom(stored, plays))
  counts.alreadyThere = plays.length - missing.length
  if (account)
    terminal.say(
      `${account.handle} already has ${counts.alreadyThere.toLocaleString('en')} of them.`,
    )
  const alpha = stored.filter((record) => record.collection === ALPHA_COLLECTION).length
  if (alpha && collection === PLAY_COLLECTION)
    terminal.say(
      `It also has ${counted(alpha, 'play')} under the old name ${ALPHA_COLLECTION}. Move them with: aloft import -m migrate`,
    )
  const wrong = findCorrections(stored, history).length
  if (wrong)
    terminal.warn(
      `An earlier import of these files published ${counted(wrong, 'record')} wrongly. To see them and put them right, run this again with -m correct.`,
    )
  if (account && missing.length) {
    const ms = timeToPublish(missing.length, account.hasLimits === true, settings.dailyCap)
    terminal.say(
      `Publishing the other ${missing.length.toLocaleString('en')} takes ${describeEstimate(ms)}.`,
    )
  }

  if (onlyLooking || !account) {
    if (!settings.dryRun) return counts
    terminal.say(`A dry run: ${counted(missing.length, 'play')} would be written to ${collection}.`)
    for (const play of missing.slice(0, SAMPLE)) terminal.say(`  ${describeListen(play)}`)
    if (!handle)
      terminal.say('Add --handle to see which are already there, or --out FILE for every record.')
  } else if (missing.length === 0) {
    terminal.say(`There is nothing to write to ${collection}.`)
  } else if (
    (await confirmGuesses(history, terminal)) &&
    (await terminal.confirm(
      `Publish ${counted(missing.length, 'play')} to ${collection} as ${account.handle}?`,
    ))
  ) {
    const past = importFor(account, history, settings)
    const state = new AccountState(account.did)
    const session = await account.session()
    let isSaved = false
    const outcome = await write(
      session,
      planImport(missing, collection),
      settings,
      terminal,
      (paths) => {
        if (!isSaved) state.saveImport(past)
        isSaved = true
        state.addPaths(past.id, paths)
      },
    )
    if (isSaved) state.saveImport({ ...past, finished: !outcome.stopped })
    counts.written = outcome.done
    terminal.say(`Wrote ${counted(outcome.done, 'play')} to ${collection}.`)
    if (outcome.done)
      terminal.say(`To take them back: aloft import -h ${account.handle} --undo ${past.id}`)
  } else terminal.say('Nothing was written.')
  return counts
}

async function confirmGuesses({ files }: History, terminal: Terminal): Promise<boolean> {
  for (const { name, guess } of files)
    if (
      guess &&
      !(await terminal.confirm(`Are the plays shown for ${name} right, with their times in UTC?`))
    )
      return false
  return true
}

/** A run that goes on with an unfinished import belongs to it, and is undone with it. */
function importFor(account: Account, history: History, settings: Settings): PastImport {
  const files = history.files.map((file) => file.name)
  const fingerprint = fingerprintOf(history.plays, settings.collection)
  const unfinished = new AccountState(account.did)
    .imports()
    .findLast(
      (past) =>
        !past.finished &&
        (past.fingerprint === fingerprint ||
          (settings.lastfmUser && `${past.files}` === `${files}`)),
    )
  if (unfinished && !settings.fresh) return unfinished
  return { version: 1, id: timeId(), handle: account.handle, files, fingerprint, finished: false }
}
