import { createHash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { backupKey } from '@aloft/backup-store'
import type { Database } from '@aloft/database'
import { type Client, takeSnapshot } from '@aloft/database/dump'
import { DAY_MS } from '@aloft/pacing'
import { HttpError, type Logger, type Readings, type Repeating, repeat } from '@aloft/service'
import type { Settings } from '../config.js'
import type { Pds, Tables } from '../db/tables.js'
import { CONTENTS } from './contents.js'
import { DUMP_FOLDER, type Dumps, type StoredDump } from './dumps.js'
import { type OperatorFile, readOperatorFiles } from './operator-files.js'
import { expiredDumps } from './retention.js'

const LONGEST_PAUSE_MS = 15_000
/** How long a request waits for the dump that holds a new PDS's keys. */
const NEW_PDS_WAIT_MS = 20_000
const LOCK = `hashtextextended('dump', 0)`
/** Once it has run, its row has its URL as well as its keys. */
const NEW_PDSES = 'select id from pds_services where not is_recoverable and url is not null'

type DumpSettings = Pick<
  Settings,
  | 'BACKUP_INTERVAL'
  | 'BACKUP_KEEP_DAYS'
  | 'BACKUP_FILES'
  | 'PLANS_FILE'
  | 'SERVICES_FILE'
  | 'SECRETS_KEY'
>

/** Keeps the services' own data in the backup store. Replicas take turns. */
export class Dumper {
  readonly #intervalMs: number
  readonly #loop: Repeating
  readonly #stopping = new AbortController()
  #last: Promise<unknown> = Promise.resolve()
  #next?: Promise<StoredDump[]>
  #fileProblems: string[] = []

  constructor(
    private readonly database: Database<Tables>,
    private readonly dumps: Dumps,
    private readonly settings: DumpSettings,
    private readonly log: Logger,
  ) {
    const { BACKUP_INTERVAL: interval, BACKUP_KEEP_DAYS: keepDays } = settings
    this.#intervalMs = interval === 'off' ? DAY_MS : interval
    const pauseMs = Math.min(this.#intervalMs / 6, LONGEST_PAUSE_MS)
    this.#loop = repeat("Backing up the services' data", pauseMs, log, async () => {
      for (const { name } of expiredDumps(await this.#save(), keepDays, Date.now()))
        await dumps.delete(name)
    })
  }

  /** Has a PDS that has just been deployed dumped at once. */
  wake(): void {
    this.#loop.wake()
  }

  /** Only the holder of a PDS's admin password can begin an account, so this guards the password. */
  async untilRecoverable({ isRecoverable, url, driver }: Pds): Promise<void> {
    // A remote host keeps the rotation keys of its own servers.
    if (isRecoverable || !url || driver === 'remote') return
    try {
      const late = sleep(NEW_PDS_WAIT_MS, 'late', { ref: false })
      if ((await Promise.race([this.#save(), late])) === 'late')
        throw new Error('The backup store is slow to answer')
      this.#stopping.signal.throwIfAborted()
    } catch (cause) {
      const message =
        "Your PDS's keys are not yet in the backup store, so it cannot take accounts. Try again in a minute."
      throw new HttpError(503, 'NotBackedUp', message, { cause })
    }
  }

  addGauges(readings: Readings): void {
    const state = this.database.db.selectFrom('dumpState').select('checkedAt')
    readings.gauge(
      'dump_overdue_seconds',
      "How far the backup of the services' own data is behind BACKUP_INTERVAL",
      async () => {
        const { checkedAt } = await state.executeTakeFirstOrThrow()
        return Math.max(0, Date.now() - checkedAt.getTime() - this.#intervalMs) / 1000
      },
    )
    readings.gauge(
      'dump_files_missed',
      "The operator's files that could not be backed up",
      () => this.#fileProblems.length,
    )
  }

  stop(): Promise<void> {
    this.#stopping.abort()
    return this.#loop.stop()
  }

  /** Runs one check that begins after this call. Callers who come while another runs share it. */
  #save(): Promise<StoredDump[]> {
    this.#next ??= this.#last.then(() => {
      this.#next = undefined
      return this.#checkInTurn()
    })
    this.#last = this.#next.catch(() => undefined)
    return this.#next
  }

  async #checkInTurn(): Promise<StoredDump[]> {
    const { signal } = this.#stopping
    const client = await this.database.pool.connect()
    const stopped = Promise.withResolvers<StoredDump[]>()
    const onStop = (): void => stopped.resolve([])
    let isClean = false
    const check = async (): Promise<StoredDump[]> => {
      await client.query(`select pg_advisory_lock(${LOCK})`)
      const stored = await this.#check(client)
      await client.query(`select pg_advisory_unlock(${LOCK})`)
      isClean = true
      return stored
    }
    signal.addEventListener('abort', onStop)
    try {
      // A store that hangs must not hold up a shutdown.
      return signal.aborted ? [] : await Promise.race([check(), stopped.promise])
    } finally {
      signal.removeEventListener('abort', onStop)
      // Closing the connection ends its transaction and frees the lock.
      client.release(!isClean)
    }
  }

  /** Makes a dump if one is due and the data has changed. Returns the dumps that it found. */
  async #check(client: Client): Promise<StoredDump[]> {
    const due = await client.query(
      `select * from dump_state
       where dump is null or checked_at <= now() - $1 * interval '1ms' or exists (${NEW_PDSES})`,
      [this.#intervalMs / 3],
    )
    const [state] = due.rows
    if (!state) return []
    const stored = await this.dumps.list()
    const newest = stored.at(-1)
    if (newest && newest.takenAt > state.claimed_at)
      throw new Error(
        `The backup store's ${newest.name} is newer than this database, so no dump is made that would replace it. Run "aloft recover" on an empty database or, to continue with this one, move the store's folder "${DUMP_FOLDER}" aside.`,
      )
    // Saved before the upload, so that after a crash the dump is known to be this database's own.
    const takenAt = new Date(Math.max(Date.now(), state.claimed_at.getTime() + 1))
    await client.query('update dump_state set claimed_at = $1', [takenAt])

    const { schemas, rows, fingerprint: ofTables } = await takeSnapshot(client, CONTENTS)
    const newIds = (await client.query(NEW_PDSES)).rows.map(({ id }) => id)
    const files = await this.#readFiles()
    const fingerprint = createHash('sha256')
      .update(JSON.stringify([backupKey(this.settings.SECRETS_KEY, 'dump'), ofTables, files]))
      .digest('hex')
    const dump =
      fingerprint === state.fingerprint && newest?.name === state.dump
        ? state.dump
        : await this.dumps.write(takenAt, { schemas, files }, rows())
    await client.query('commit')

    await client.query(
      `with saved as (update pds_services set is_recoverable = true where id = any($1))
       update dump_state set checked_at = $2, dump = $3, fingerprint = $4`,
      [newIds, takenAt, dump, fingerprint],
    )
    return stored
  }

  async #readFiles(): Promise<OperatorFile[]> {
    const { BACKUP_FILES = [], PLANS_FILE = [], SERVICES_FILE = [] } = this.settings
    const { files, problems } = await readOperatorFiles(
      [BACKUP_FILES, PLANS_FILE, SERVICES_FILE].flat(),
    )
    for (const problem of problems.filter((one) => !this.#fileProblems.includes(one)))
      this.log.warn({ problem }, "one of the operator's files cannot be backed up")
    this.#fileProblems = problems
    return files
  }
}
