// The modes that change what a repo already holds. Each shows what it would do, and then asks.
import {
  ALPHA_COLLECTION,
  counted,
  describeCorrection,
  describeStored,
  findCorrections,
  findDuplicates,
  fingerprintOf,
  type Outcome,
  PLAY_COLLECTION,
  type Plan,
  pathsFor,
  planCorrections,
  planMigration,
  planRemoval,
  recordsAt,
} from '@aloft/listening-history'
import type { Account, Accounts } from './accounts.js'
import { readInputs } from './reading.js'
import { hasInput, type Settings } from './settings.js'
import { AccountState } from './state.js'
import type { Terminal } from './terminal.js'
import { write } from './writing.js'

const DONE = { Delete: 'Deleted', Move: 'Moved', Correct: 'Corrected' }

export class Upkeep {
  constructor(
    private readonly settings: Settings,
    private readonly terminal: Terminal,
    private readonly accounts: Accounts,
  ) {}

  async deduplicate(): Promise<{ read: number; duplicates: number; deleted: number }> {
    const account = await this.accounts.choose()
    const stored = await this.accounts.playsOf(account)
    const duplicates = findDuplicates(stored)
    const plan = planRemoval(duplicates.flatMap(({ remove }) => remove))
    this.terminal.say(
      `${account.handle} has ${counted(stored.length, 'play')}, with ${counted(plan.size, 'duplicate')}.`,
    )
    this.terminal.preview(duplicates, ({ keep, remove }) =>
      [
        `  keep    ${describeStored(keep)}`,
        ...remove.map((each) => `  delete  ${describeStored(each)}`),
      ].join('\n'),
    )
    const outcome = await this.apply(account, plan, 'Delete', 'duplicate')
    return { read: stored.length, duplicates: plan.size, deleted: outcome?.done ?? 0 }
  }

  async correct(): Promise<{ read: number; wrong: number; corrected: number }> {
    const { settings, terminal } = this
    if (!hasInput(settings))
      throw new Error(
        'Name the files that were imported, as in: aloft import history.zip -m correct',
      )
    const history = await readInputs(settings, terminal)
    const account = await this.accounts.choose()
    const stored = await this.accounts.playsOf(account)
    const corrections = findCorrections(stored, history)
    terminal.say(
      `${account.handle} has ${counted(corrections.length, 'wrong record')} from these files.`,
    )
    terminal.preview(corrections, describeCorrection)
    const plan = planCorrections(corrections)
    const outcome = await this.apply(account, plan, 'Correct', 'record', () =>
      new AccountState(account.did).follow(plan),
    )
    return { read: stored.length, wrong: plan.size, corrected: outcome?.done ?? 0 }
  }

  async migrate(): Promise<{ read: number; alpha: number; moved: number }> {
    const account = await this.accounts.choose()
    const stored = await this.accounts.playsOf(account, true)
    const plan = planMigration(stored)
    const alpha = plan.size + plan.blocked.length
    this.terminal.say(
      `${account.handle} has ${counted(alpha, 'play')} to move from ${ALPHA_COLLECTION} to ${PLAY_COLLECTION}.`,
    )
    for (const record of plan.blocked) {
      this.terminal.warn(`Left alone, since another play has its key: ${describeStored(record)}`)
      process.exitCode = 1
    }
    const outcome = await this.apply(account, plan, 'Move', 'play')
    return { read: stored.length, alpha, moved: outcome?.done ?? 0 }
  }

  /** Takes back the import with this id, else that of the inputs, else the latest. */
  async undo(id: string | true): Promise<{ read: number; found: number; deleted: number }> {
    const { settings, terminal } = this
    const history =
      id === true && hasInput(settings) ? await readInputs(settings, terminal) : undefined
    const plays = history?.plays
    const fingerprint = plays && fingerprintOf(plays, settings.collection)
    const account = await this.accounts.choose()
    const state = new AccountState(account.did)
    const past = state
      .imports()
      .findLast((each) =>
        plays ? each.fingerprint === fingerprint : id === true || each.id === id,
      )
    const paths = past
      ? state.pathsOf(past.id)
      : history && pathsFor([...history.plays, ...history.mistakes], settings.collection)
    if (!paths)
      throw new Error(
        `This machine knows of no import${id === true ? '' : ` ${id}`} to ${account.handle}. See --list-imports, or name the files that were imported.`,
      )
    const stored = await this.accounts.playsOf(account)
    const records = recordsAt(stored, paths).sort((a, b) => a.start - b.start)
    const origin = past ? `import ${past.id}` : 'any import of these plays'
    terminal.say(`${account.handle} has ${counted(records.length, 'play')} from ${origin}.`)
    terminal.preview(records, (record) => `  delete  ${describeStored(record)}`)
    const deleted = (await this.apply(account, planRemoval(records), 'Delete', 'play'))?.done ?? 0
    if (past && deleted === records.length && !settings.dryRun) state.forgetImport(past.id)
    return { read: stored.length, found: records.length, deleted }
  }

  private async apply(
    account: Account,
    plan: Plan,
    verb: keyof typeof DONE,
    noun: string,
    onAgreed?: () => void,
  ): Promise<Outcome | undefined> {
    const { settings, terminal } = this
    if (plan.size === 0) return undefined
    if (
      settings.dryRun ||
      !(await terminal.confirm(`${verb} ${counted(plan.size, noun)} of ${account.handle}?`))
    ) {
      terminal.say('Nothing was changed.')
      return undefined
    }
    onAgreed?.()
    const outcome = await write(await account.session(), plan, settings, terminal)
    terminal.say(`${DONE[verb]} ${counted(outcome.done, noun)}.`)
    return outcome
  }
}

export function listImports(): string[] {
  return AccountState.all().flatMap((state) =>
    state.imports().map(({ id, handle, files, finished }) => {
      const size = counted(state.pathsOf(id).size, 'play')
      const from = files.length > 1 ? counted(files.length, 'file') : files[0]
      return `${id}  ${handle}  ${size} from ${from}${finished ? '' : ' (unfinished)'}`
    }),
  )
}
