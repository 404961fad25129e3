import { setTimeout as sleep } from 'node:timers/promises'
import type { Frame, RepoEvent } from '@aloft/firehose'
import type { Logger } from '@aloft/service'
import { Counter, type Registry } from 'prom-client'
import type { Account, Accounts } from '../accounts/accounts.js'
import type { Host } from '../hosts/hosts.js'
import type { Checks, Verdict } from './checks.js'
import type { Ledger } from './ledger.js'

/** How long after its arrival an event may wait for a resolver. For Postgres it waits without end. */
const IDENTITY_WAIT_MS = 10 * 60_000

/** Takes each account's events in order. Only an account that needs a lookup waits, and only it. */
export class Pipeline {
  /** For each waiting account, the last of its events. */
  readonly #lanes = new Map<string, Promise<void>>()
  readonly #outcomes: Counter<'outcome'>
  #stopped = false

  constructor(
    private readonly accounts: Accounts,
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

  submit(
    host: Host,
    event: RepoEvent | Extract<Frame, { type: 'invalid' }>,
    done: () => void,
  ): void {
    const finish = ({ account, drop }: Verdict): void => {
      if (this.#stopped) return
      this.ledger.record(
        host,
        event.seq,
        account,
        drop || event.type === 'invalid' ? undefined : event,
      )
      this.#outcomes.inc({ outcome: drop ?? 'forwarded' })
      if (drop) host.drops[drop] = (host.drops[drop] ?? 0) + 1
      done()
    }
    if (event.type === 'invalid') {
      finish({ drop: 'malformed' })
      return
    }
    const { did } = event
    const earlier = this.#lanes.get(did)
    const verdict = earlier
      ? undefined
      : this.checks.withKnownIdentity(host, event, this.accounts.cached(did))
    if (verdict) {
      finish(verdict)
      return
    }
    const deadline = Date.now() + IDENTITY_WAIT_MS
    const lane = (async () => {
      await earlier
      finish(await this.#judgeWithLookups(host, event, deadline))
    })().finally(() => this.#lanes.get(did) === lane && this.#lanes.delete(did))
    this.#lanes.set(did, lane)
  }

  /** Events that are still waiting stay unfinished, and are fetched again at the next start. */
  stop(): void {
    this.#stopped = true
  }

  async #judgeWithLookups(host: Host, event: RepoEvent, deadline: number): Promise<Verdict> {
    for (let waitMs = 250; !this.#stopped; waitMs = Math.min(waitMs * 2, 5_000)) {
      let loaded: { account?: Account } | undefined
      try {
        const account = this.accounts.cached(event.did) ?? (await this.accounts.load(event.did))
        loaded = { account }
        return (
          this.checks.withKnownIdentity(host, event, account) ??
          (await this.checks.withFreshIdentity(host, event, account))
        )
      } catch (err) {
        if (loaded && Date.now() > deadline) {
          // The lookup may have been for a new key, so the old one is not trusted again unchecked.
          return {
            account: loaded.account && { ...loaded.account, resolvedAt: 0 },
            drop: 'identity-unavailable',
          }
        }
        if (waitMs === 250)
          this.log.warn({ err, did: event.did }, 'an event is waiting for a lookup')
        await sleep(waitMs, undefined, { ref: false })
      }
    }
    return { drop: 'identity-unavailable' }
  }
}
