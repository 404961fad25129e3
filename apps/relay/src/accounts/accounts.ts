import type { Cid, SigningKey } from '@aloft/firehose'
import type { Kysely, Selectable } from 'kysely'
import { LRUCache } from 'lru-cache'
import type { LocalStatus, Tables } from '../db/schema.js'

/** Replaced, never changed, so that a checkpoint can hold on to one while it is written. */
export interface Account {
  readonly did: string
  readonly hostId: number
  /** `active`, or what the host gave as the reason why not. */
  readonly status: string
  readonly localStatus: LocalStatus
  readonly rev: string | null
  readonly commit: Cid | null
  readonly data: Cid | null
  readonly key: SigningKey
  /** When the DID document last named this host and key. */
  readonly resolvedAt: number
}

const ROWS_PER_STATEMENT = 2_000

/** Accounts in a cache over Postgres. One that has changed stays in memory until it is saved. */
export class Accounts {
  readonly unsaved = new Map<string, Account>()
  /** All of them, since every event that is sent is checked against it. */
  readonly takenDown = new Set<string>()
  readonly #cache: LRUCache<string, Account>

  constructor(
    private readonly db: Kysely<Tables>,
    cacheSize: number,
  ) {
    this.#cache = new LRUCache({ max: cacheSize })
  }

  cached(did: string): Account | undefined {
    return this.#cache.get(did) ?? this.unsaved.get(did)
  }

  async loadTakedowns(): Promise<void> {
    const rows = await this.db
      .selectFrom('accounts')
      .select('did')
      .where('localStatus', '=', 'takendown')
      .execute()
    for (const { did } of rows) this.takenDown.add(did)
  }

  /** Leaves the cache alone: outside an account's turn, the row may be stale by the time it arrives. */
  async find(did: string): Promise<Account | undefined> {
    const cached = this.cached(did)
    if (cached) return cached
    const row = await this.db
      .selectFrom('accounts')
      .selectAll()
      .where('did', '=', did)
      .executeTakeFirst()
    return row && fromRow(row)
  }

  /** As of the last checkpoint, oldest first. Of the active accounts, only those with a commit. */
  async list(
    localStatus: 'active' | 'takendown',
    afterId: number,
    limit: number,
  ): Promise<(Account & { id: number })[]> {
    const rows = await this.db
      .selectFrom('accounts')
      .selectAll()
      .where('localStatus', '=', localStatus)
      .$if(localStatus === 'active', (query) =>
        query.where('status', '=', 'active').where('rev', 'is not', null),
      )
      .where('id', '>', afterId)
      .orderBy('id')
      .limit(limit)
      .execute()
    return rows.map((row) => ({ id: row.id, ...fromRow(row) }))
  }

  async throttledOn(hostId: number, limit: number): Promise<string[]> {
    const rows = await this.db
      .selectFrom('accounts')
      .select('did')
      .where((eb) => eb.and({ localStatus: 'throttled', hostId }))
      .where('status', '<>', 'deleted')
      .orderBy('id')
      .limit(limit)
      .execute()
    return rows.map(({ did }) => did)
  }

  set(account: Account): void {
    this.takenDown[account.localStatus === 'takendown' ? 'add' : 'delete'](account.did)
    this.#cache.set(account.did, account)
    this.unsaved.set(account.did, account)
  }

  markSaved(accounts: Account[]): void {
    for (const account of accounts)
      if (this.unsaved.get(account.did) === account) this.unsaved.delete(account.did)
  }
}

function fromRow({ id: _, commit, data, key, ...rest }: Selectable<Tables['accounts']>): Account {
  return {
    ...rest,
    commit: commit?.toString('latin1') ?? null,
    data: data?.toString('latin1') ?? null,
    key: key.toString('latin1'),
  }
}

export async function saveAccounts(trx: Kysely<Tables>, accounts: Account[]): Promise<void> {
  const bytes = (text: string): Buffer => Buffer.from(text, 'latin1')
  const columns = [
    'hostId',
    'status',
    'localStatus',
    'rev',
    'commit',
    'data',
    'key',
    'resolvedAt',
  ] as const
  for (let at = 0; at < accounts.length; at += ROWS_PER_STATEMENT) {
    const rows = accounts
      .slice(at, at + ROWS_PER_STATEMENT)
      .map(({ commit, data, key, ...rest }) => ({
        ...rest,
        commit: commit ? bytes(commit) : null,
        data: data ? bytes(data) : null,
        key: bytes(key),
      }))
    await trx
      .insertInto('accounts')
      .values(rows)
      .onConflict((conflict) =>
        conflict
          .column('did')
          .doUpdateSet((eb) =>
            Object.fromEntries(columns.map((name) => [name, eb.ref(`excluded.${name}`)])),
          ),
      )
      .execute()
  }
}
