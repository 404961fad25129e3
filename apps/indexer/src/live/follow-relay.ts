import { Follower, type Frame, isRepoEvent, type RepoEvent } from '@aloft/firehose'
import { type Logger, type Repeating, repeat } from '@aloft/service'
import { USER_AGENT } from '../config.js'
import { observe } from './observations.js'
import type { Batch, Position, StreamStore } from './stream-store.js'

const BATCH_MS = 50
/** With this many changes waiting for Postgres, the firehose is not read. */
const BACKLOG_CHANGES = 20_000
/** A relay that has been silent for this long has nothing that we lack. */
const IDLE_MS = 5_000

/** Keeps the index in step with a relay. */
export class RelayFollower {
  /** The position that is stored, as last seen. */
  saved: Position
  events = 0
  gaps = 0
  /** What has been read and not yet handed to the writer. */
  #open: Batch
  #openedAt: number
  #openChanges = 0
  /** Kept until it is written, however many tries that takes. */
  #writing?: Batch
  #writtenEventAt?: Date
  #heardAt = 0
  readonly #follower: Follower
  readonly #writer: Repeating

  constructor(
    readonly store: StreamStore,
    from: Position,
    private readonly log: Logger,
  ) {
    this.saved = from
    this.#open = emptyBatch(from)
    this.#openedAt = from.seq
    this.#follower = new Follower({
      service: store.relay,
      userAgent: USER_AGENT,
      cursor: () => this.#open.seq,
      onClose: (reason) => log.warn({ reason }, 'lost the relay'),
      onFrame: (frame) => this.#read(frame),
    })
    this.#writer = repeat('Writing the index', BATCH_MS, log, () => this.#write())
  }

  get isConnected(): boolean {
    return this.#follower.isOpen
  }

  /** The age of the newest event in the index, while there is reason to think that more exist. */
  get lagSeconds(): number {
    const now = Date.now()
    if (this.#isIdle(now)) return 0
    return (now - Number(this.#writtenEventAt ?? this.#writing?.eventAt ?? now)) / 1000
  }

  async stop(): Promise<void> {
    await this.#follower.stop()
    await this.#writer.stop()
  }

  #read(frame: Frame): void {
    if (frame.type === 'error') {
      if (frame.error === 'FutureCursor') this.#noteGap('future')
      this.#follower.redial(`the relay sent ${frame.error}`)
    } else if (frame.type === 'info') {
      if (frame.name === 'OutdatedCursor') this.#noteGap('outdated')
    } else if (frame.seq && frame.seq > this.#open.seq) {
      this.#open.seq = frame.seq
      if (isRepoEvent(frame)) this.#take(frame)
    }
  }

  #take(event: RepoEvent): void {
    const now = Date.now()
    if (this.#isIdle(now)) this.#writtenEventAt = undefined
    this.#heardAt = now
    this.events++
    // Each PDS dates its own events, and some clocks are far off.
    const madeAt = Math.min(Date.parse(event.time) || now, now)
    this.#open.eventAt = new Date(Math.max(madeAt, Number(this.#open.eventAt ?? 0)))

    const observation = observe(event)
    if (!observation) return
    this.#open.observations.push(observation)
    this.#openChanges += (observation.type === 'commit' && observation.holds.size) || 1
    if (this.#openChanges > BACKLOG_CHANGES) this.#follower.pause()
  }

  #isIdle(now: number): boolean {
    return !this.#writing && now - this.#heardAt > IDLE_MS
  }

  #noteGap(gap: NonNullable<Batch['gap']>): void {
    if (this.#open.seq === 0) return
    this.log.warn(
      { cursor: this.#open.seq, gap },
      'events were missed: repos that changed will be checked',
    )
    this.gaps++
    if (this.#open.gap !== 'future') this.#open.gap = gap
  }

  async #write(): Promise<void> {
    if (!this.#writing) {
      if (this.#open.seq === this.#openedAt && !this.#open.gap) return
      this.#writing = this.#open
      this.#restartBatch(this.#open)
    }
    const { epoch, eventAt } = this.#writing
    this.saved = await this.store.apply(this.#writing)
    this.#writing = undefined
    this.#writtenEventAt = eventAt
    if (this.saved.epoch !== epoch) {
      this.#follower.redial('the relay has started its numbering again')
      this.#restartBatch(this.saved)
    }
    if (this.#openChanges > BACKLOG_CHANGES) this.#writer.wake()
  }

  #restartBatch(from: Position): void {
    this.#open = emptyBatch(from)
    this.#openedAt = from.seq
    this.#openChanges = 0
    this.#follower.resume()
  }
}

function emptyBatch({ epoch, seq }: Position): Batch {
  return { epoch, seq, observations: [] }
}
