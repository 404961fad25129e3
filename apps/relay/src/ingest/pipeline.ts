import { setTimeout as sleep } from 'node:timers/promises'
import type { Frame, RepoEvent } from '@aloft/firehose'
import { type Backoff, backoffMs, DAY_MS, Turns } from '@aloft/pacing'
import type { Logger } from '@aloft/service'
import type { Account, Accounts } from '../accounts/accounts.js'
import type { DropReason } from '../accounts/report.js'
import type { Host } from '../hosts/hosts.js'
import { describeFailure } from '../identity/directory.js'
import type { Identities, Occasion, Resolved } from '../identity/identities.js'
import type { Batches, Verified } from '../verify/batches.js'
import { type Checks, mayBeLetIn, mayHaveReturned, type Verdict, withHostStatus } from './checks.js'
import type { Ledger, Source } from './ledger.js'
import type { Outcomes } from './outcomes.js'
import type { Reactivation } from './reactivation.js'
import { Refresher } from './refresher.js'
import type { Line, Waiter, WaitingRoom } from './waiting-room.js'

/** How long after its arrival an event may wait for a resolver. For Postgres it waits without end. */
const IDENTITY_WAIT_MS = DAY_MS
/** Even an older event gets this long, so that a start after a long stop, or a jump of the clock, drops nothing. */
const LEAST_WAIT_MS = 10 * 60_000
const RETRY: Backoff = { firstMs: 250, longestMs: 10_000 }
const SWEEP_MS = 100

export type HostFrame = RepoEvent | Extract<Frame, { type: 'invalid' }>
type Lookup = Resolved | 'failed'

/** Takes each account's events in order. Only an account that needs a lookup waits, and only it. */
export class Pipeline {
  readonly #turns = new Turns()
  readonly #refresher: Refresher
  readonly #sweeper: NodeJS.Timeout
  #stopped = false

  constructor(
    private readonly accounts: Accounts,
    private readonly identities: Identities,
    private readonly reactivation: Reactivation,
    private readonly checks: Checks,
    private readonly batches: Batches,
    private readonly room: WaitingRoom,
    private readonly ledger: Ledger,
    private readonly outcomes: Outcomes,
    private readonly log: Logger,
  ) {
    this.#refresher = new Refresher(accounts, identities, ledger, this.#turns)
    this.#sweeper = setInterval(() => room.sweep((did) => !!identities.problemFor(did)), SWEEP_MS)
  }

  get isCrowded(): boolean {
    return this.room.isCrowded || this.batches.isCrowded
  }

  /** Calls `done` once the event takes no more memory. */
  submit(host: Host, event: HostFrame, done: () => void): void {
    if (event.type === 'invalid') {
      done()
      this.skip(host, 'malformed', event.seq)
      return
    }
    const source = { host, seq: event.seq, progress: host.progress }
    if (!this.batches.isNeeded()) {
      this.#take(source, event, done)
      return
    }
    host.waiting++
    this.batches.add(event, this.accounts.cached(event.did)?.key, (verified) => {
      host.waiting--
      this.#take(source, event, done, verified)
    })
  }

  /** Drops an event unread. With `seq`, the host's cursor passes it. */
  skip(host: Host, drop: DropReason, seq?: number): void {
    if (seq !== undefined) this.ledger.record({ host, seq, progress: host.progress })
    this.outcomes.count(host, undefined, { drop })
  }

  /** Takes up lines from before the start. Each begins with its lookup, so their frames stay on disk till then. */
  resume(lines: Line[]): void {
    for (const line of lines) void this.#drain(line, 'doubted')
  }

  /** Runs `work` while nothing else reads or changes the account. */
  inTurn<T>(did: string, work: () => Promise<T>): Promise<T> {
    return this.#turns.take(did, work)
  }

  /** Events that wait in memory stay unfinished, and are fetched again at the next start. */
  stop(): void {
    this.#stopped = true
    this.#refresher.stop()
    clearInterval(this.#sweeper)
  }

  #take(source: Source, event: RepoEvent, done: () => void, verified?: Verified): void {
    if (this.#stopped) return
    const { host } = source
    const isBusy = this.room.lineOf(host, event.did) || this.#turns.pending(event.did) > 0
    const account = isBusy ? undefined : this.accounts.cached(event.did)
    const verdict =
      account && !mayBeLetIn(host, account) && !mayHaveReturned(host, event, account)
        ? this.#withStoredKey(host, event, account, verified)
        : undefined
    if (verdict) {
      done()
      this.#finish(source, event, account, verdict)
      return
    }
    const line = this.room.add(source, event, done)
    if (line) void this.#drain(line)
  }

  #withStoredKey(
    host: Host,
    event: RepoEvent,
    account: Account,
    verified?: Verified,
  ): Verdict | undefined {
    const verdict = this.checks.withKnownIdentity(host, event, account, verified)
    if (verdict) this.#refresher.refreshIfOld(host, account)
    return verdict
  }

  #finish(source: Source, event: RepoEvent, before: Account | undefined, verdict: Verdict): void {
    this.ledger.record(source, before, verdict.account, verdict.drop ? undefined : event)
    this.outcomes.count(source.host, event.did, verdict)
  }

  /** Judges a line's events until it is empty. It keeps hold of none while it waits, so that they can be parked. */
  async #drain(line: Line, need?: Occasion): Promise<void> {
    const { host, did } = line
    for (let failures = 0; !this.#stopped && this.room.lineOf(host, did) === line; ) {
      try {
        const lookup = need && (await this.#lookUp(line, need))
        need = await this.inTurn(did, () => this.#judgeFirst(line, lookup))
        failures = 0
      } catch (err) {
        if (failures++ === 0) this.log.warn({ err, did }, 'an event is waiting for Postgres')
        await sleep(backoffMs(RETRY, failures), undefined, { ref: false })
      }
    }
  }

  async #lookUp(line: Line, occasion: Occasion): Promise<Lookup> {
    const { host, did } = line
    line.isLookingUp = true
    try {
      for (let failures = 1; !this.#stopped; failures++) {
        try {
          return await this.identities.resolve(did, host.id, occasion)
        } catch (err) {
          if (!line.failure && !this.identities.problemFor(did))
            this.log.warn({ err, did }, 'an event is waiting for a lookup')
          line.failure = describeFailure(err, did)
          const hasTriedEnough = performance.now() - line.openedAt > LEAST_WAIT_MS
          if (hasTriedEnough && Date.now() - line.since > IDENTITY_WAIT_MS) break
          await sleep(backoffMs(RETRY, failures), undefined, { ref: false })
        }
      }
      return 'failed'
    } finally {
      line.isLookingUp = false
    }
  }

  /** Finishes the line's first event, or else returns the lookup that it needs. */
  async #judgeFirst(line: Line, lookup?: Lookup): Promise<Occasion | undefined> {
    if (this.#stopped) return undefined
    const first = await this.room.first(line)
    const { host, event } = first
    let account = await this.accounts.take(line.did)
    if (
      account &&
      !lookup &&
      mayHaveReturned(host, event, account) &&
      (await this.reactivation.isActiveAgain(host, line.did))
    ) {
      account = this.#announce(account, withHostStatus(host, account, 'active'))
    }
    if (account && mayBeLetIn(host, account))
      account = this.#announce(account, { ...account, localStatus: 'active' })
    if (this.#stopped) return undefined

    // Judging and finishing are one step, so that two accounts cannot take a host's last place.
    const outcome = this.#judge(first, account, lookup)
    line.since = first.since
    if (typeof outcome === 'string') return outcome
    this.room.shift(line, first)
    this.#finish(first, event, account, outcome)
    return undefined
  }

  #judge({ host, event, since }: Waiter, account?: Account, lookup?: Lookup): Verdict | Occasion {
    if (lookup && lookup !== 'failed') {
      const verdict = this.checks.withFreshIdentity(host, event, lookup, account)
      return verdict.drop && lookup.isFromReplica ? 'doubted' : verdict
    }
    const verdict = account && this.#withStoredKey(host, event, account)
    if (verdict) return verdict
    const isHome = account?.hostId === host.id
    if (lookup && Date.now() - since > IDENTITY_WAIT_MS) {
      // The lookup may have been for a new key, so the old one is not trusted again unchecked.
      const unvouched = account && isHome ? { ...account, resolvedAt: 0 } : account
      return { account: unvouched, drop: 'identity-unavailable' }
    }
    if (event.type === 'identity') return isHome ? 'announced' : 'doubted'
    return account ? 'doubted' : 'routine'
  }

  #announce(before: Account, account: Account): Account {
    if (!this.#stopped) this.ledger.announce(before, account)
    return account
  }
}
