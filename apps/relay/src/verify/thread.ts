import { Worker } from 'node:worker_threads'
import type { Logger } from '@aloft/service'
import { type Job, readVerifications, SLOT_BYTES, writeJobs } from './slot.js'
import type { Strictness, Verification } from './verify.js'

/** Enough that the worker has more to do while the main thread is busy for some milliseconds. */
const SLOTS = 3
/** Nothing that a worker makes outlives its batch, so more would only take memory. */
const YOUNG_GENERATION_MB = 6
const RESTART_MS = 10_000
/** Built code, which is also what runs when this module is loaded from its source. */
const WORKER = new URL(import.meta.resolve('@aloft/relay/verify-worker'))

type OnVerified = (verifications: Verification[]) => void

/** One worker thread. It starts when it is first offered work, and again some time after a failure. */
export class VerifierThread {
  readonly #slots: Buffer<SharedArrayBuffer>[] = []
  /** For the slots in use, oldest first. */
  readonly #pending: { slot: Buffer; jobs: Job[]; onVerified: OnVerified }[] = []
  #worker?: Worker
  #isReady = false
  #nextSlot = 0
  #startAfter = 0

  constructor(
    private readonly strictness: Strictness,
    private readonly log: Logger,
  ) {}

  get load(): number {
    return this.#pending.length
  }

  /** False if the thread cannot take the jobs now. If it fails later, `onVerified` gets none. */
  offer(jobs: Job[], onVerified: OnVerified): boolean {
    if (!this.#worker && performance.now() > this.#startAfter) this.#start()
    if (!this.#isReady || this.#pending.length === SLOTS) return false
    const index = this.#nextSlot++ % SLOTS
    const slot = this.#slots[index] as Buffer
    this.#pending.push({ slot, jobs, onVerified })
    this.#worker?.postMessage([index, writeJobs(slot, jobs)])
    return true
  }

  async stop(): Promise<void> {
    this.#startAfter = Number.POSITIVE_INFINITY
    await this.#worker?.terminate()
  }

  #finishOldest(): void {
    const oldest = this.#pending.shift()
    oldest?.onVerified(readVerifications(oldest.slot, oldest.jobs))
  }

  #start(): void {
    while (this.#slots.length < SLOTS)
      this.#slots.push(Buffer.from(new SharedArrayBuffer(SLOT_BYTES)))
    const memory = this.#slots.map(({ buffer }) => buffer)
    this.#worker = new Worker(WORKER, {
      workerData: { memory, strictness: this.strictness },
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    })
      .on('message', (message: 'ready' | 'verified') => {
        if (message === 'ready') this.#isReady = true
        else this.#finishOldest()
      })
      .on('error', (err) =>
        this.log.error({ err }, 'a verifying thread failed; the main one takes over'),
      )
      .on('exit', () => {
        this.#worker = undefined
        this.#isReady = false
        this.#startAfter = Math.max(this.#startAfter, performance.now() + RESTART_MS)
        for (const { onVerified } of this.#pending.splice(0)) onVerified([])
      })
  }
}
