import type { Cid, SigningKey } from '@aloft/firehose'
import type { Kysely } from 'kysely'
import { LRUCache } from 'lru-cache'
import type { Tables } from '../db/schema.js'

/** Replaced, never changed, so that a checkpoint can hold on to one while it is written. */
export interface Account {
  readonly did: string
  readonly hostId: number
  /** `active`, or what the host gave as the reason why not. */
  readonly status: string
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

  async load(did: string): Promise<Account | undefined> {
    const row = await this.db
      .selectFrom('accounts')
      .selectAll()
      .where('did', '=', did)
      .executeTakeFirst()
    if (!row) return undefined
    const { hostId, status, rev, resolvedAt } = row
    const [commit, data] = [
      row.commit?.toString('latin1') ?? null,
      row.data?.toString('latin1') ?? null,
    ]
    const account = {
      did,
      hostId,
      status,
      rev,
      commit,
      data,
      key: row.key.toString('latin1'),
      resolvedAt,
    }
    this.#cache.set(did, account)
    return account
  }

  set(account: Account): void {
    this.#cache.set(account.did, account)
    this.unsaved.set(account.did, account)
  }

  markSaved(accounts: Account[]): void {
    for (const account of accounts)
      if (this.unsaved.get(account.did) === account) this.unsaved.delete(account.did)
  }
}

export async function saveAccounts(trx: Kysely<Tables>, accounts: Account[]): Promise<void> {
  const bytes = (text: string): Buffer => Buffer.from(text, 'latin1')
  const columns = ['hostId', 'status', 'rev', 'commit', 'data', 'key', 'resolvedAt'] as const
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
