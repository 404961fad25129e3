import { setTimeout as sleep } from 'node:timers/promises'
import { decodeFrame, type Frame, type RepoEvent } from '@aloft/firehose'
import { type Backoff, backoffMs, Turns } from '@aloft/pacing'
import type { Logger } from '@aloft/service'
import type { Account, Accounts } from '../accounts/accounts.js'
import type { Identities } from '../accounts/identities.js'
import type { Host } from '../hosts/hosts.js'
import { type Checks, mayBeLetIn, mayHaveReturned, type Verdict, withHostStatus } from './checks.js'
import type { Ledger } from './ledger.js'
import type { Outcomes } from './outcomes.js'
import type { Reactivation } from './reactivation.js'

/** How long after its arrival an event may wait for a resolver. For Postgres it waits without end. */
const IDENTITY_WAIT_MS = 10 * 60_000
const LOOKUP_BACKOFF: Backoff = { firstMs: 250, longestMs: 5_000 }
/** Beyond this, over all hosts, one that has an event waiting may add no other. */
const CROWDED_BYTES = 32 << 20
/** What a waiting event holds besides its frame. */
const WAITING_OVERHEAD_BYTES = 2_000

export type HostFrame = RepoEvent | Extract<Frame, { type: 'invalid' }>
type Finish = (before: Account | undefined, verdict: Verdict) => void

/** Takes each account's events in order. Only an account that needs a lookup waits, and only it. */
export class Pipeline {
  readonly #turns = new Turns()
  #waitingBytes = 0
  #stopped = false

  constructor(
    private readonly accounts: Accounts,
    private readonly identities: Identities,
    private readonly reactivation: Reactivation,
    private readonly checks: Checks,
    private readonly ledger: Ledger,
    private readonly outcomes: Outcomes,
    private readonly log: Logger,
  ) {}

  get isCrowded(): boolean {
    return this.#waitingBytes > CROWDED_BYTES
  }

  submit(host: Host, event: HostFrame, done: () => void): void {
    const { progress } = host
    if (event.type === 'invalid') {
      done()
      this.#finish(host, event, undefined, { drop: 'malformed' })
      return
    }
    const account = this.#turns.pending(event.did) > 0 ? undefined : this.accounts.cached(event.did)
    const verdict =
      account && !mayBeLetIn(host, account) && !mayHaveReturned(host, event, account)
        ? this.checks.withKnownIdentity(host, event, account)
        : undefined
    if (verdict) {
      done()
      this.#finish(host, event, account, verdict)
      return
    }

    // A frame is a view of all that the socket read with it, which must not wait too.
    const copy = decodeFrame(Buffer.from(event.frame)) as RepoEvent
    this.#wait(host, copy, (before, late) => {
      done()
      // An event from before a reset of the cursor belongs to another numbering.
      if (host.progress === progress) this.#finish(host, copy, before, late)
    })
  }

  /** Runs `work` when all earlier work on the account is done, and before any later. */
  inTurn<T>(did: string, work: () => Promise<T>): Promise<T> {
    return this.#turns.take(did, work)
  }

  /** Events that are still waiting stay unfinished, and are fetched again at the next start. */
  stop(): void {
    this.#stopped = true
  }

  #finish(host: Host, event: HostFrame, before: Account | undefined, verdict: Verdict): void {
    if (this.#stopped) return
    const forward = verdict.drop || event.type === 'invalid' ? undefined : event
    this.ledger.record(host, event.seq, before, verdict.account, forward)
    this.outcomes.count(host, 'did' in event ? event.did : undefined, verdict)
  }

  #wait(host: Host, event: RepoEvent, finish: Finish): void {
    const bytes = event.frame.length + WAITING_OVERHEAD_BYTES
    const deadline = performance.now() + IDENTITY_WAIT_MS
    this.#waitingBytes += bytes
    void this.inTurn(event.did, async () => {
      await this.#judgeWithLookups(host, event, deadline, finish)
      this.#waitingBytes -= bytes
    })
  }

  async #judgeWithLookups(
    host: Host,
    event: RepoEvent,
    deadline: number,
    finish: Finish,
  ): Promise<void> {
    const { did } = event
    const loaded = await this.#patiently(did, Number.POSITIVE_INFINITY, () =>
      this.accounts.take(did),
    )
    if (!loaded) return
    let account = loaded.value
    if (
      account &&
      mayHaveReturned(host, event, account) &&
      (await this.reactivation.isActiveAgain(host, did))
    ) {
      account = this.#announce(account, withHostStatus(host, account, 'active'))
    }
    if (account && mayBeLetIn(host, account))
      account = this.#announce(account, { ...account, localStatus: 'active' })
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

  #announce(before: Account, account: Account): Account {
    if (!this.#stopped) this.ledger.announce(before, account)
    return account
  }

  async #patiently<T>(
    did: string,
    deadline: number,
    lookUp: () => Promise<T>,
  ): Promise<{ value: T } | undefined> {
    for (let failures = 1; !this.#stopped; failures++) {
      try {
        return { value: await lookUp() }
      } catch (err) {
        if (performance.now() > deadline) break
        if (failures === 1) this.log.warn({ err, did }, 'an event is waiting for a lookup')
        await sleep(backoffMs(LOOKUP_BACKOFF, failures), undefined, { ref: false })
      }
    }
    return undefined
  }
}
