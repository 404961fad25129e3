import { SECOND } from '../play.js'
import { hasMbids, withoutMbids } from '../records/record.js'
import { Batches } from './batches.js'
import { type Change, costOf, createdPath, type Plan, type RecordPath } from './changes.js'
import { type Clock, systemClock } from './clock.js'
import { type Ledger, type Pause, Quota } from './quota.js'
import { Requests } from './requests.js'
import { PdsError, type Session } from './session.js'

/** So many different tracks refused in a row mean that the fault is not in the records. */
const HOPELESS = 20
/** Once so many have landed only without their ids, the rest are not tried with them. */
const MBID_TRIALS = 3
const ABOUT_THE_ACCOUNT = /Token$|^Auth|^Account|^Repo(?:Deactivated|Takendown|NotFound|Suspended)/

export interface Refusal {
  label: string
  why: string
}

export interface Progress {
  done: number
  refused: number
  total: number
  perSecond: number
  msLeft: number
  pause?: Pause
}

export interface Outcome {
  done: number
  refused: Refusal[]
  /** How many of those done went without their MusicBrainz ids. */
  withoutMbids: number
  /** Why it ended early. Running it again goes on from there. */
  stopped?: { by: 'pause'; pause: Pause } | { by: 'signal' } | { by: 'error'; error: unknown }
}

export interface WriteOptions {
  ledger?: Ledger
  dailyCap?: number
  batchSize?: number
  withoutMbids?: boolean
  /** Whether to sit out a pause, rather than stop. The default is to wait. */
  shouldWait?(pause: Pause): boolean
  /** Asked once, when a record with MusicBrainz ids is refused: may such ones be tried without? */
  mayDropMbids?(refusal: Refusal): boolean | Promise<boolean>
  /** Told before records are sent, so that a crash cannot hide one from an undo. */
  beforeCreate?(paths: RecordPath[]): void | Promise<void>
  onLedger?(ledger: Ledger): void
  onProgress?(progress: Progress): void
  signal?: AbortSignal
  clock?: Clock
}

/** Applies a plan within the server's limits. It reports what went wrong, and never throws. */
export function writePlan(
  session: Session,
  plan: Plan,
  options: WriteOptions = {},
): Promise<Outcome> {
  return new Writer(session, plan, options).run()
}

class Writer {
  private readonly outcome: Outcome = { done: 0, refused: [], withoutMbids: 0 }
  private readonly clock: Clock
  private readonly quota: Quota
  private readonly batches: Batches
  private readonly requests: Requests
  private readonly refusedInARow = new Set<string>()
  private readonly stripped = new WeakSet<Change>()
  private mayDropMbids: boolean | undefined
  private busyMs = 0

  constructor(
    session: Session,
    private readonly plan: Plan,
    private readonly options: WriteOptions,
  ) {
    this.clock = options.clock ?? systemClock
    this.quota = new Quota(options.ledger, options.dailyCap)
    const onInvalid = ({ label }: Change, field: string): void =>
      void this.outcome.refused.push({ label, why: `its ${field} does not fit the lexicon` })
    this.batches = new Batches(plan, onInvalid, options.batchSize)
    const onSpent = (points: number, response?: Response): void => {
      this.quota.observe(this.clock.now(), points, response)
      options.onLedger?.(this.quota.ledger)
    }
    this.requests = new Requests(session, this.clock, onSpent, options.signal)
  }

  async run(): Promise<Outcome> {
    const { outcome, options, clock, batches } = this
    try {
      for (let next = batches.peek(); next && !outcome.stopped; next = batches.peek()) {
        const began = clock.now()
        const room = this.quota.allowance(began, costOf([next]))
        if (options.signal?.aborted) outcome.stopped = { by: 'signal' }
        else if ('until' in room) await this.sitOut(room)
        else {
          await this.send(batches.take(room))
          this.busyMs += clock.now() - began
          this.report()
        }
      }
    } catch (error) {
      outcome.stopped = options.signal?.aborted ? { by: 'signal' } : { by: 'error', error }
    }
    return outcome
  }

  private async sitOut(pause: Pause): Promise<void> {
    const { clock, options } = this
    if (options.shouldWait?.(pause) === false) {
      this.outcome.stopped = { by: 'pause', pause }
      return
    }
    // In steps, since a timer does not count the time that a laptop spends asleep.
    while (clock.now() < pause.until && !options.signal?.aborted) {
      this.report(pause)
      await clock.sleep(Math.min(pause.until - clock.now(), SECOND), options.signal)
    }
  }

  private async send(batch: Change[]): Promise<void> {
    if (this.options.withoutMbids || this.outcome.withoutMbids >= MBID_TRIALS)
      for (const change of batch) this.dropMbids(change)
    const created = batch.flatMap((change) => createdPath(change) ?? [])
    if (created.length) await this.options.beforeCreate?.(created)
    const answer = await this.requests.apply(batch)
    if (answer === undefined) return this.landed(batch)
    if (!(answer instanceof PdsError) || answer.status >= 500) return this.recover(batch, answer)
    if (answer.status === 429) return this.batches.putBack(batch)
    if (![400, 409, 413, 422].includes(answer.status) || ABOUT_THE_ACCOUNT.test(answer.code))
      throw answer
    if (answer.status === 413 && batch.length > 1) this.batches.shrinkBelow(batch)
    await this.corner(batch, answer)
  }

  private dropMbids(change: Change): void {
    if (!change.create || !hasMbids(change.create.record)) return
    change.create.record = withoutMbids(change.create.record)
    this.stripped.add(change)
  }

  private landed(changes: Change[]): void {
    this.outcome.done += changes.length
    this.outcome.withoutMbids += changes.filter((change) => this.stripped.has(change)).length
    this.requests.failures = 0
    this.refusedInARow.clear()
    this.quota.countCreated(this.clock.now(), costOf(changes).creates)
    this.options.onLedger?.(this.quota.ledger)
  }

  /**
   * After a lost answer the batch may have landed, and the reference PDS answers a key that is
   * taken or gone with a bare 500. So the repo is asked before anything is sent again.
   */
  private async recover(batch: Change[], error: Error): Promise<void> {
    const applied = new Set<Change>()
    for (const change of batch) {
      if (await this.requests.isApplied(change)) applied.add(change)
      // A commit is all or nothing.
      else if (applied.size === 0) break
    }
    if (applied.size > 0) {
      this.landed([...applied])
      this.batches.putBack(batch.filter((change) => !applied.has(change)))
    } else if (error instanceof PdsError && error.status === 500 && this.requests.failures > 0) {
      await this.corner(batch, error)
    } else {
      await this.requests.backOff(error)
      this.batches.putBack(batch)
    }
  }

  /** One change has failed its whole batch. */
  private async corner(batch: Change[], error: PdsError): Promise<void> {
    const [change] = batch
    if (batch.length > 1 || !change) return this.batches.split(batch, error.message)

    const spare = /slur|record key|rkey/i.test(error.message) ? change.create?.spareKeys?.() : []
    if (spare?.[0] && change.create) {
      change.create = { ...change.create, rkey: spare[0], spareKeys: () => spare.slice(1) }
      return this.batches.putBack(batch)
    }
    if (error.status !== 500 && (await this.requests.isApplied(change))) return this.landed(batch)
    const refusal = { label: change.label, why: error.message }
    if (change.create && hasMbids(change.create.record)) {
      this.mayDropMbids ??= (await this.options.mayDropMbids?.(refusal)) ?? false
      if (this.mayDropMbids) {
        this.dropMbids(change)
        return this.batches.putBack(batch)
      }
    }
    this.outcome.refused.push(refusal)
    this.refusedInARow.add(String(change.create?.record.trackName ?? change.label))
    if (this.refusedInARow.size >= HOPELESS)
      throw new Error('The PDS refuses every record', { cause: error })
  }

  private report(pause?: Pause): void {
    const next = this.batches.peek()
    const { done, refused } = this.outcome
    const total = this.plan.size
    const left = total - done - refused.length
    const now = this.clock.now()
    const each = costOf(next ? [next] : [])
    const waits = this.quota.waitAhead(now, left * each.points, left * each.creates)
    this.options.onProgress?.({
      done,
      refused: refused.length,
      total,
      perSecond: this.busyMs ? (done * SECOND) / this.busyMs : 0,
      msLeft:
        Math.max(waits, (pause?.until ?? now) - now) + (done ? (left * this.busyMs) / done : 0),
      pause,
    })
  }
}
