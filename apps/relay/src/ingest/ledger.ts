import type { RepoEvent } from '@aloft/firehose'
import { decode, encode } from '@atcute/cbor'
import { type Kysely, sql } from 'kysely'
import { type Account, type Accounts, saveAccounts } from '../accounts/accounts.js'
import { statusEvent } from '../accounts/status.js'
import type { Tables } from '../db/schema.js'
import type { Host, Hosts } from '../hosts/hosts.js'
import type { EventLog } from '../log/event-log.js'
import { SecondWriterError } from '../log/writer-lock.js'

/** Stored with each entry of the log: all that the event changed. */
interface Note {
  /** Absent where the relay itself made the event. */
  from?: { hostId: number; seq: number; cursor: number }
  account?: Account
}

/**
 * Keeps the log, the hosts' cursors and the accounts in step. Postgres holds a checkpoint of them,
 * and the notes after it restore the rest, so a crash neither repeats an event nor loses one.
 */
export class Ledger {
  #savedPosition = 0
  #saving: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly db: Kysely<Tables>,
    private readonly events: EventLog,
    private readonly hosts: Hosts,
    private readonly accounts: Accounts,
    private readonly writer: string,
  ) {}

  record(host: Host, seq: number, before?: Account, after?: Account, forward?: RepoEvent): void {
    host.progress.finish(seq)
    this.hosts.changed.add(host)
    if (forward && host.status === 'offline') host.status = 'active'
    const { cursor } = host.progress
    const account = after === before ? undefined : after
    if (account) this.#apply(before, account)
    // A drop that the cursor has passed needs no entry. One ahead of it must not be judged twice.
    if (!forward && !account && cursor >= seq) return
    const isOverruled = forward?.type === 'account' && after && after.localStatus !== 'active'
    this.events.append(
      encode({ from: { hostId: host.id, seq, cursor }, account } satisfies Note),
      isOverruled ? statusEvent(after) : forward,
    )
  }

  /** Changes an account on the relay's own word, and says so on the firehose. */
  announce(before: Account, account: Account): void {
    this.#apply(before, account)
    this.events.append(encode({ account } satisfies Note), statusEvent(account))
  }

  #apply(before: Account | undefined, after: Account): void {
    this.hosts.count(before, -1)
    this.hosts.count(after, 1)
    this.accounts.set(after)
  }

  async recover(): Promise<void> {
    const saved = await this.db.selectFrom('checkpoint').selectAll().executeTakeFirstOrThrow()
    const { oldest, synced } = this.events
    if (saved.position > synced.position || saved.position < oldest.position) {
      throw new Error(
        `RELAY_PERSIST_DIR holds events ${oldest.seq + 1} to ${synced.seq}, but Postgres was saved at ${saved.seq}. Restore the log and the database that belong together.`,
      )
    }
    this.#savedPosition = saved.position
    await this.accounts.loadTakedowns()
    for (let { position } = saved; position < synced.position; ) {
      for (const entry of await this.events.read(position)) {
        position += entry.bytes
        const { from, account }: Note = decode(entry.note)
        if (account) this.#apply(await this.accounts.find(account.did), account)
        const host = from && this.hosts.byId.get(from.hostId)
        if (!host) continue
        host.progress.restore(from.seq, from.cursor)
        this.hosts.changed.add(host)
      }
    }
  }

  /** Saves the state, after any save that is under way, and returns the position that it stands for. */
  checkpoint(): Promise<number> {
    const saved = this.#saving.then(() => this.#save())
    this.#saving = saved.catch(() => undefined)
    return saved
  }

  async #save(): Promise<number> {
    const mark = this.events.appended
    const changed = [...this.hosts.changed]
    if (changed.length === 0 && mark.position === this.#savedPosition) return mark.position
    const accounts = [...this.accounts.unsaved.values()]
    const hosts = changed.map(
      ({ id, status, progress, accountLimit, accountCount, throttledCount }) => ({
        id,
        most: accountLimit,
        accounts: accountCount,
        throttled: throttledCount,
        status,
        cursor: progress.cursor,
        ahead: progress.finishedAhead,
      }),
    )
    this.hosts.changed.clear()
    try {
      await this.events.flush()
      await this.db.transaction().execute(async (trx) => {
        const { numUpdatedRows } = await trx
          .updateTable('checkpoint')
          .set(mark)
          .where('writer', '=', this.writer)
          .executeTakeFirst()
        if (!numUpdatedRows) throw new SecondWriterError()
        await saveAccounts(trx, accounts)
        await sql`
          update hosts set status = saved.status, cursor = saved.cursor, finished_ahead = saved.ahead,
            account_limit = saved.most, account_count = saved.accounts, throttled_count = saved.throttled
          from jsonb_to_recordset(${JSON.stringify(hosts)}) as saved (
            id integer, status text, cursor bigint, ahead jsonb, most integer, accounts integer, throttled integer
          )
          where hosts.id = saved.id`.execute(trx)
      })
    } catch (error) {
      for (const host of changed) this.hosts.changed.add(host)
      throw error
    }
    this.accounts.markSaved(accounts)
    this.#savedPosition = mark.position
    return mark.position
  }
}
