import type { RepoEvent } from '@aloft/firehose'
import { decode, encode } from '@atcute/cbor'
import { type Kysely, sql } from 'kysely'
import { type Account, type Accounts, saveAccounts } from '../accounts/accounts.js'
import type { Tables } from '../db/schema.js'
import type { Host, Hosts } from '../hosts/hosts.js'
import type { EventLog } from '../log/event-log.js'

/** Stored with each entry of the log: all that the event changed. */
interface Note {
  hostId: number
  seq: number
  cursor: number
  account?: Account
}

/**
 * Keeps the log, the hosts' cursors and the accounts in step. Postgres holds a checkpoint of them,
 * and the notes after it restore the rest, so a crash neither repeats an event nor loses one.
 */
export class Ledger {
  #savedPosition = 0

  constructor(
    private readonly db: Kysely<Tables>,
    private readonly events: EventLog,
    private readonly hosts: Hosts,
    private readonly accounts: Accounts,
  ) {}

  record(host: Host, seq: number, account?: Account, forward?: RepoEvent): void {
    host.progress.finish(seq)
    this.hosts.setStatus(host, forward && host.status === 'offline' ? 'active' : host.status)
    const { cursor } = host.progress
    const changed = account && account !== this.accounts.cached(account.did) ? account : undefined
    if (changed) this.accounts.set(changed)
    // A drop that the cursor has passed needs no entry. One ahead of it must not be judged twice.
    if (!forward && !changed && cursor >= seq) return
    this.events.append(
      encode({ hostId: host.id, seq, cursor, account: changed } satisfies Note),
      forward,
    )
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
    for (let { position } = saved; position < synced.position; ) {
      for (const entry of await this.events.read(position)) {
        position += entry.bytes
        const { hostId, seq, cursor, account }: Note = decode(entry.note)
        const host = this.hosts.byId.get(hostId)
        if (account) this.accounts.set(account)
        if (!host) continue
        host.progress.restore(seq, cursor)
        this.hosts.changed.add(host)
      }
    }
  }

  /** Saves the state as it is at this instant, and returns the position that it stands for. */
  async checkpoint(): Promise<number> {
    const mark = this.events.appended
    const changed = [...this.hosts.changed]
    if (changed.length === 0 && mark.position === this.#savedPosition) return mark.position
    const accounts = [...this.accounts.unsaved.values()]
    const hosts = changed.map(({ id, status, progress }) => ({
      id,
      status,
      cursor: progress.cursor,
      ahead: progress.finishedAhead,
    }))
    this.hosts.changed.clear()
    try {
      await this.events.flush()
      await this.db.transaction().execute(async (trx) => {
        await saveAccounts(trx, accounts)
        await sql`
          update hosts set status = saved.status, cursor = saved.cursor, finished_ahead = saved.ahead
          from jsonb_to_recordset(${JSON.stringify(hosts)}) as saved (id integer, status text, cursor bigint, ahead jsonb)
          where hosts.id = saved.id`.execute(trx)
        await trx.updateTable('checkpoint').set(mark).execute()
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
