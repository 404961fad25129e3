import { DAY_MS, type Turns } from '@aloft/pacing'
import { LRUCache } from 'lru-cache'
import type { Account, Accounts } from '../accounts/accounts.js'
import type { Host } from '../hosts/hosts.js'
import type { Identities } from '../identity/identities.js'
import type { Ledger } from './ledger.js'

const IDENTITY_TTL_MS = DAY_MS
const REFRESHES_AT_ONCE = 1_000
const RETRY_MS = 60_000
/** In place of a host's id, so that all refreshes together get one host's share of lookups. */
const ASKER = 0

/** Reads old DID documents again in the background, while their accounts go on under the stored key. */
export class Refresher {
  readonly #running = new Set<string>()
  readonly #failed = new LRUCache<string, true>({ max: 20_000, ttl: RETRY_MS })
  #stopped = false

  constructor(
    private readonly accounts: Accounts,
    private readonly identities: Identities,
    private readonly ledger: Ledger,
    private readonly turns: Turns,
  ) {}

  /** One that is left out is asked for again by the account's next event. */
  refreshIfOld(host: Host, account: Account): void {
    const { did, resolvedAt } = account
    if (Date.now() - resolvedAt < IDENTITY_TTL_MS) return
    if (this.#running.size >= REFRESHES_AT_ONCE || this.#running.has(did) || this.#failed.has(did))
      return
    this.#running.add(did)
    this.#refresh(host, account)
      .catch(() => this.#failed.set(did, true))
      .finally(() => this.#running.delete(did))
  }

  stop(): void {
    this.#stopped = true
  }

  async #refresh(host: Host, old: Account): Promise<void> {
    let found = await this.identities.resolve(old.did, ASKER, 'routine')
    if (found.isFromReplica && (found.hostname !== host.hostname || found.key !== old.key))
      found = await this.identities.resolve(old.did, ASKER, 'doubted')
    const key = found.hostname === host.hostname ? found.key : undefined
    await this.turns.take(old.did, async () => {
      const account = await this.accounts.find(old.did)
      // A lookup that an event has prompted meanwhile is the newer one.
      if (this.#stopped || account?.resolvedAt !== old.resolvedAt) return
      this.ledger.amend(account, {
        ...account,
        key: key ?? account.key,
        resolvedAt: key ? Date.now() : 0,
      })
    })
  }
}
