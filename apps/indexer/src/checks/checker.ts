import { HOUR_MS } from '@aloft/pacing'
import { describeError, type Logger, type Repeating, repeat } from '@aloft/service'
import type { CollectionIndex } from '../index/collection-index.js'
import { type Patience, retryOf } from '../remote/faults.js'
import type { Host, Hosts } from '../remote/hosts.js'
import type { Check, CheckStore } from './check-store.js'
import { findHoldings } from './question.js'

const POLL_MS = 250
const CONCURRENCY = 16
/** About a day. */
const PATIENCE: Patience = { error: 36, outage: 36, slowestMs: HOUR_MS }

/** Asks PDSes about the repos whose state the stream could not settle. */
export class Checker {
  readonly outcomes = { answered: 0, retry: 0, failed: 0 }
  readonly #running = new Set<Promise<void>>()
  readonly #claimer: Repeating

  constructor(
    private readonly store: CheckStore,
    private readonly index: CollectionIndex,
    private readonly hosts: Hosts,
    private readonly relay: Host,
    log: Logger,
  ) {
    this.#claimer = repeat('Claiming checks', POLL_MS, log, async () => {
      for (const check of await store.claim(CONCURRENCY - this.#running.size)) {
        const running: Promise<void> = this.#run(check)
          .catch((err: unknown) => log.warn({ err, did: check.did }, 'could not record a check'))
          .finally(() => {
            this.#running.delete(running)
            this.#claimer.wake()
          })
        this.#running.add(running)
      }
    })
  }

  async stop(): Promise<void> {
    await this.#claimer.stop()
    await Promise.all(this.#running)
  }

  async #run(check: Check): Promise<void> {
    try {
      await this.#ask(check)
      this.outcomes.answered++
    } catch (error) {
      const { attempts, waitMs } = retryOf(error, check.attempts, PATIENCE)
      await this.store.fail(check, describeError(error), attempts, waitMs)
      this.outcomes[waitMs === undefined ? 'failed' : 'retry']++
    }
  }

  async #ask(check: Check): Promise<void> {
    const { did, question } = check
    // The relay's status wins here, since it may have taken down an account that its PDS serves.
    const active = question.status ? await this.relay.isActive(did) : undefined
    if (active !== undefined) await this.store.settleStatus(check, active)

    const pds = await this.hosts.pdsOf(did)
    const holdings = await findHoldings(
      question,
      await this.index.collectionsOf(did),
      await pds.collectionsOf(did),
      (nsid) => pds.hasRecords(did, nsid),
    )
    await this.store.settle(check, holdings)
  }
}
