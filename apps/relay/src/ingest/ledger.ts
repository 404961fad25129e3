import type { RepoEvent } from '@aloft/firehose'
import { HttpError } from '@aloft/service'
import type { Kysely } from 'kysely'
import { type Account, type Accounts, saveAccounts } from '../accounts/accounts.js'
import { statusEvent } from '../accounts/status.js'
import type { Tables } from '../db/schema.js'
import { type Host, type Hosts, hostSaver } from '../hosts/hosts.js'
import type { Progress } from '../hosts/progress.js'
import { sizeOf } from '../log/entry.js'
import type { EventLog } from '../log/event-log.js'
import { SecondWriterError } from '../log/writer-lock.js'
import { decodeNote, encodeNote, type Note, type Parked } from './note.js'
import type { ParkedEvents } from './parked-events.js'

/** Where an event came from: a place in a host's numbering, or among the parked events. */
export interface Source {
  host: Host
  seq: number
  /** No longer the host's own after a reset of its cursor, and absent for a parked event. */
  progress?: Progress
  parkedId?: number
}

/**
 * Keeps the log, the hosts' cursors and the accounts in step. Postgres holds a checkpoint of them,
 * and the notes after it restore the rest, so a crash neither repeats an event nor loses one.
 */
export class Ledger {
  /** The log before this position has had its effects saved. */
  savedPosition = 0
  savedAt = Date.now()
  #saving: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly db: Kysely<Tables>,
    private readonly events: EventLog,
    private readonly hosts: Hosts,
    private readonly accounts: Accounts,
    private readonly parked: ParkedEvents,
    private readonly writer: string,
  ) {}

  record(source: Source, before?: Account, after?: Account, forward?: RepoEvent): void {
    const { host, parkedId: released } = source
    const from = this.#pass(source)
    if (released) this.parked.release(released)
    if (forward && host.status === 'offline') host.status = 'active'
    const account = after === before ? undefined : after
    if (account) this.#apply(before, account)
    // A drop that the cursor has passed needs no entry. One ahead of it must not be judged twice.
    if (!forward && !account && !released && (!from || from.cursor >= from.seq)) return
    const isOverruled = forward?.type === 'account' && after && after.localStatus !== 'active'
    this.events.append(
      encodeNote({ from, account, released }),
      isOverruled ? statusEvent(after) : forward,
    )
  }

  /** Keeps an event that cannot be judged yet, so that its host's cursor can pass it. */
  park(source: Source, parked: Parked): void {
    this.parked.add(parked)
    this.events.append(encodeNote({ from: this.#pass(source), parked }))
  }

  /** Changes an account on the relay's own word, and says so on the firehose. */
  announce(before: Account, account: Account): void {
    this.#apply(before, account)
    this.events.append(encodeNote({ account }), statusEvent(account))
  }

  /** The same for a change that consumers need not know of. */
  amend(before: Account, account: Account): void {
    this.#apply(before, account)
    this.events.append(encodeNote({ account }))
  }

  #pass({ host, progress, seq }: Source): Note['from'] {
    this.hosts.changed.add(host)
    if (progress !== host.progress) return undefined
    progress.finish(seq)
    return { hostId: host.id, seq, cursor: progress.cursor }
  }

  #apply(before: Account | undefined, after: Account): void {
    this.hosts.count(before, -1)
    this.hosts.count(after, 1)
    this.accounts.set(after)
  }

  /** Completes the checkpoint, which was saved at `position`, from the log after it. */
  async recover(position: number): Promise<void> {
    const { oldest, synced } = this.events
    if (position < oldest.position) {
      throw new Error(
        `The log in RELAY_PERSIST_DIR begins at event ${oldest.seq + 1}, but Postgres was saved earlier. Restore the log and the database that belong together.`,
      )
    }
    this.savedPosition = position
    await this.accounts.loadTakedowns()
    for (let at = position; at < synced.position; ) {
      const entries = await this.events.read(at)
      at += sizeOf(entries)
      const notes = entries.map(({ note }) => decodeNote(note))
      const stored = await Promise.all(
        notes.map(({ account }) => account && this.accounts.find(account.did)),
      )
      for (const [index, { from, account, parked, released }] of notes.entries()) {
        if (parked) this.parked.add(parked)
        if (released) this.parked.release(released)
        if (account) this.#apply(this.accounts.cached(account.did) ?? stored[index], account)
        const host = from && this.hosts.byId.get(from.hostId)
        if (!host) continue
        host.progress.restore(from.seq, from.cursor)
        this.hosts.changed.add(host)
        const entry = entries[index]
        if (!entry?.hasFrame) continue
        host.firstRead = false
        const { time } = entry.event
        if (!host.lastEventTime || Date.parse(time) > Date.parse(host.lastEventTime))
          host.lastEventTime = time
      }
    }
    if (this.parked.hasChanges) await this.checkpoint()
  }

  /** Saves the state, after any save that is under way. */
  checkpoint(): Promise<void> {
    const saved = this.#saving.then(async () => {
      await this.#save()
      this.savedAt = Date.now()
    })
    this.#saving = saved.catch(() => undefined)
    return saved
  }

  /** For an admin's change, which holds in memory whether or not this succeeds. */
  async confirm(): Promise<void> {
    await this.checkpoint().catch(() => {
      throw new HttpError(
        503,
        'NotSaved',
        'The change holds, but would not yet survive a restart: Postgres or the disk is failing. The relay keeps trying.',
      )
    })
  }

  async #save(): Promise<void> {
    const mark = this.events.appended
    const changed = [...this.hosts.changed]
    if (changed.length === 0 && mark.position === this.savedPosition) return
    const accounts = [...this.accounts.unsaved.values()]
    const saveHosts = hostSaver(changed)
    const parked = this.parked.changes()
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
        await saveHosts(trx)
        await parked.save(trx)
      })
    } catch (error) {
      for (const host of changed) this.hosts.changed.add(host)
      throw error
    }
    this.accounts.markSaved(accounts)
    parked.markSaved()
    this.savedPosition = mark.position
  }
}
