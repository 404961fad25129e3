import { setTimeout as sleep } from 'node:timers/promises'
import type { Frame, RepoEvent } from '@aloft/firehose'
import type { Logger } from '@aloft/service'
import { Counter, type Registry } from 'prom-client'
import type { Account, Accounts } from '../accounts/accounts.js'
import type { Identities } from '../accounts/identities.js'
import type { Reactivation } from '../accounts/reactivation.js'
import type { Host } from '../hosts/hosts.js'
import { type Checks, mayHaveReturned, type Verdict } from './checks.js'
import type { Ledger } from './ledger.js'

/** How long after its arrival an event may wait for a resolver. For Postgres it waits without end. */
const IDENTITY_WAIT_MS = 10 * 60_000

export type HostFrame = RepoEvent | Extract<Frame, { type: 'invalid' }>
type Finish = (before: Account | undefined, verdict: Verdict) => void

/** Takes each account's events in order. Only an account that needs a lookup waits, and only it. */
export class Pipeline {
  /** For each waiting account, the last of its events. */
  readonly #lanes = new Map<string, Promise<unknown>>()
  readonly #outcomes: Counter<'outcome'>
  #stopped = false

  constructor(
    private readonly accounts: Accounts,
    private readonly identities: Identities,
    private readonly reactivation: Reactivation,
    private readonly checks: Checks,
    private readonly ledger: Ledger,
    private readonly log: Logger,
    metrics: Registry,
  ) {
    this.#outcomes = new Counter({
      name: 'aloft_relay_events_total',
      help: 'Events from hosts: forwarded, or the reason for dropping them',
      labelNames: ['outcome'],
      registers: [metrics],
    })
  }

  submit(host: Host, event: HostFrame, done: () => void): void {
    const { progress } = host
    const finish: Finish = (before, { account, drop }) => {
      done()
      // An event from before a reset of the cursor belongs to another numbering.
      if (this.#stopped || host.progress !== progress) return
      this.ledger.record(
        host,
        event.seq,
        before,
        account,
        drop || event.type === 'invalid' ? undefined : event,
      )
      this.#outcomes.inc({ outcome: drop ?? 'forwarded' })
      if (drop) host.drops[drop] = (host.drops[drop] ?? 0) + 1
    }
    if (event.type === 'invalid') {
      finish(undefined, { drop: 'malformed' })
      return
    }
    const account = this.#lanes.has(event.did) ? undefined : this.accounts.cached(event.did)
    const verdict = this.checks.withKnownIdentity(host, event, account)
    const deadline = Date.now() + IDENTITY_WAIT_MS
    if (verdict && verdict.drop !== 'inactive') finish(account, verdict)
    else void this.inTurn(event.did, () => this.#judgeWithLookups(host, event, deadline, finish))
  }

  /** Runs `work` when all earlier work on the account is done, and before any later. */
  inTurn<T>(did: string, work: () => Promise<T>): Promise<T> {
    const result = Promise.allSettled([this.#lanes.get(did)]).then(work)
    const lane = result.finally(() => this.#lanes.get(did) === lane && this.#lanes.delete(did))
    this.#lanes.set(did, lane)
    return lane
  }

  /** Events that are still waiting stay unfinished, and are fetched again at the next start. */
  stop(): void {
    this.#stopped = true
  }

  async #judgeWithLookups(
    host: Host,
    event: RepoEvent,
    deadline: number,
    finish: Finish,
  ): Promise<void> {
    const { did } = event
    const loaded = await this.#patiently(did, Number.POSITIVE_INFINITY, () =>
      this.accounts.find(did),
    )
    if (!loaded) return
    let account = loaded.value
    if (
      account &&
      mayHaveReturned(host, event, account) &&
      (await this.reactivation.isActiveAgain(host, did))
    ) {
      if (this.#stopped) return
      const before = account
      account = { ...before, status: 'active' }
      this.ledger.announce(before, account)
    }
    const verdict = this.checks.withKnownIdentity(host, event, account)
    if (verdict) return finish(account, verdict)

    const isAnnounced = event.type === 'identity' && account?.hostId === host.id
    const identity = await this.#patiently(did, deadline, () =>
      this.identities.resolve(did, host.id, isAnnounced),
    )
    // Judging and finishing are one step, so that two accounts cannot take a host's last place.
    if (identity)
      return finish(account, this.checks.withFreshIdentity(host, event, identity.value, account))
    // The lookup may have been for a new key, so the old one is not trusted again unchecked.
    finish(account, {
      account: account && { ...account, resolvedAt: 0 },
      drop: 'identity-unavailable',
    })
  }

  async #patiently<T>(
    did: string,
    deadline: number,
    lookUp: () => Promise<T>,
  ): Promise<{ value: T } | undefined> {
    for (let waitMs = 250; !this.#stopped; waitMs = Math.min(waitMs * 2, 5_000)) {
      try {
        return { value: await lookUp() }
      } catch (err) {
        if (Date.now() > deadline) break
        if (waitMs === 250) this.log.warn({ err, did }, 'an event is waiting for a lookup')
        await sleep(waitMs, undefined, { ref: false })
      }
    }
    return undefined
  }
}
