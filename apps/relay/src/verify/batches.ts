import type { RepoEvent, SigningKey } from '@aloft/firehose'
import type { Logger } from '@aloft/service'
import { bytesOfJob, type Job, SLOT_BYTES } from './slot.js'
import { VerifierThread } from './thread.js'
import { type Strictness, type Verification, verify } from './verify.js'

/** More events than this in one turn of the event loop are a backlog. */
const BACKLOG_EVENTS = 32
const BATCH_EVENTS = 96
/** For each thread. Events that wait behind more would outlive the young generation. */
const CROWDED_BYTES = 3 << 20

/** A verification made ahead of the event's turn. It holds only if the account still has this key then. */
export interface Verified {
  key: SigningKey
  verification: Verification
}

type Next = (verified?: Verified) => void

class Batch {
  /** Every event, with the index of its job if it has one. */
  readonly events: { next: Next; job?: number }[] = []
  readonly jobs: Job[] = []
  bytes = 0
  verifications?: Verification[]
}

/**
 * While there is a backlog, verifies commits in batches: on worker threads or, when those are busy,
 * on this one. Events leave in the order in which they came, and all state stays on this thread.
 */
export class Batches {
  /** Commits that were verified in a batch, by where. */
  readonly counts = { worker: 0, main: 0 }
  readonly #threads: VerifierThread[]
  readonly #sealed: Batch[] = []
  #filling = new Batch()
  #bytes = 0
  #inThisTurn = 0

  constructor(
    threads: number,
    private readonly strictness: Strictness,
    log: Logger,
  ) {
    this.#threads = Array.from({ length: threads }, () => new VerifierThread(strictness, log))
  }

  get isCrowded(): boolean {
    return this.#bytes > CROWDED_BYTES * this.#threads.length
  }

  /** Ask for each event. Once one is in a batch, later ones must follow it. */
  isNeeded(): boolean {
    if (this.#threads.length === 0) return false
    if (this.#inThisTurn++ === 0) setImmediate(() => this.#endTurn())
    return this.#inThisTurn > BACKLOG_EVENTS || this.#bytes > 0
  }

  /** An event that cannot be verified ahead only keeps its place in the order. */
  add(event: RepoEvent, key: SigningKey | undefined, next: Next): void {
    const bytes = bytesOfJob(event)
    if (this.#filling.bytes + bytes > SLOT_BYTES) this.#seal()
    const batch = this.#filling
    // Whether a commit may lack prevData depends on the account's state.
    const isJob = key && event.type === 'commit' && event.prevData && bytes <= SLOT_BYTES
    batch.events.push({ next, job: isJob ? batch.jobs.push({ event, key }) - 1 : undefined })
    batch.bytes += bytes
    this.#bytes += bytes
    if (batch.events.length === BATCH_EVENTS) this.#seal()
  }

  stop(): Promise<unknown> {
    return Promise.all(this.#threads.map((thread) => thread.stop()))
  }

  #endTurn(): void {
    this.#inThisTurn = 0
    this.#seal()
  }

  #seal(): void {
    const batch = this.#filling
    if (batch.events.length === 0) return
    this.#filling = new Batch()
    this.#sealed.push(batch)
    const finish = (where: 'worker' | 'main', verifications: Verification[]): void => {
      this.counts[where] += verifications.length
      batch.verifications = verifications
      this.#release()
    }
    const { jobs } = batch
    const idlest = this.#threads.reduce((a, b) => (b.load < a.load ? b : a))
    if (jobs.length > 0 && idlest.offer(jobs, (found) => finish('worker', found))) return
    finish(
      'main',
      jobs.map(({ event, key }) => verify(event, key, false, this.strictness)),
    )
  }

  #release(): void {
    for (let [batch] = this.#sealed; batch?.verifications; [batch] = this.#sealed) {
      this.#sealed.shift()
      this.#bytes -= batch.bytes
      for (const { next, job = -1 } of batch.events) {
        const verification = batch.verifications[job]
        next(verification && { key: (batch.jobs[job] as Job).key, verification })
      }
    }
  }
}
