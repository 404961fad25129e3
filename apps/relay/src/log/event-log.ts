import { EventEmitter, once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { RepoEvent } from '@aloft/firehose'
import type { Logger } from '@aloft/service'
import { LRUCache } from 'lru-cache'
import { Batch } from './batch.js'
import { type Entry, mostBytesOf, writeEntry } from './entry.js'
import { type Mark, SegmentFiles } from './segment-files.js'

/** Entries that arrive within this time share one sync. */
const LINGER_MS = 5
/** What stays in memory. The rest is read from disk in pieces, so no consumer holds more than this. */
const RECENT = { batches: 4, bytes: 6 << 20 }
const SHARED_READS = 8
const RETRY_MS = 500
const BACKLOG_BYTES = 16 << 20
const NO_NOTE = new Uint8Array()

export interface LogOptions {
  folder: string
  /** How long, and up to what size, entries are kept. */
  windowMs: number
  maxBytes?: number
  /** What is known to have been synced. A log that ends before it is refused, and left as it is. */
  reaches?: number
  /** While this throws, entries wait. */
  beforeWrite?(): Promise<void>
}

/** The relay's truth: numbered frames on disk. Readers see an entry only once it is synced. */
export class EventLog extends EventEmitter<{ synced: []; attempted: [] }> {
  appended: Mark
  #filling = new Batch()
  /** Kept until its write has succeeded. */
  #writing?: Batch
  /** The batches synced last, which are what every consumer that keeps up reads next. */
  #recent: { position: number; batch: Batch }[] = []
  /** The entries from each of those to the end. Consumers that get the same array share its encoding. */
  #tails: Entry[][] = []
  readonly #reads = new LRUCache<number, Promise<Entry[]>>({ max: SHARED_READS })
  #writer?: Promise<void>
  #failure?: unknown
  #closing = false
  #micros: number

  private constructor(
    private readonly files: SegmentFiles,
    private readonly options: LogOptions,
    private readonly log: Logger,
  ) {
    super()
    this.setMaxListeners(0)
    this.appended = files.end
    this.#micros = files.lastMicros
  }

  static async open(options: LogOptions, log: Logger): Promise<EventLog> {
    return new EventLog(await SegmentFiles.open(options), options, log)
  }

  get oldest(): Mark {
    return this.files.start
  }

  get synced(): Mark {
    return this.files.end
  }

  /** By how much the size limit keeps the log short of its window. */
  get shortfallMs(): number {
    return this.files.shortfallMs
  }

  get isBacklogged(): boolean {
    return this.appended.position - this.synced.position > BACKLOG_BYTES
  }

  assertWritable(): void {
    if (this.#failure) throw this.#failure
  }

  append(note: Uint8Array, event?: RepoEvent): void {
    const ticks = event?.type === 'commit' ? event.ops.length || 1 : 1
    const micros = Math.max(Date.now() * 1000, this.#micros) + ticks
    this.#appendNew(this.appended.seq + (event ? 1 : 0), micros, note, event)
  }

  /** Takes an entry as it is, with its own `seq` and time. */
  appendEntry({ seq, micros, bytes }: Entry): void {
    this.#add(seq, micros, bytes.length, (target, at) => at + bytes.copy(target, at))
  }

  /** Makes the next event's `seq` at least this. In a log without events, lower cursors are then outdated. */
  async numberFrom(seq: number): Promise<void> {
    if (this.appended.seq >= seq - 1) return
    if (this.appended.position === 0) return this.restartAfter(seq - 1)
    this.#appendNew(seq - 1, this.#micros, NO_NOTE)
    await this.flush()
  }

  /** Gives up all that is kept, as the events up to `seq` cannot be had. Append nothing meanwhile. */
  async restartAfter(seq: number): Promise<void> {
    await this.flush()
    await this.files.restartAfter(seq)
    this.appended = this.synced
    this.#recent = []
    this.emit('synced')
  }

  /** Waits until all that has been appended so far is on disk. Throws if a try fails; the entries still wait. */
  async flush(): Promise<void> {
    const { position } = this.appended
    while (this.synced.position < position) {
      await once(this, 'attempted')
      this.assertWritable()
    }
  }

  /** A position at or before the first frame after `seq`. */
  positionBefore(seq: number): number {
    if (seq >= this.synced.seq) return this.synced.position
    return this.files.startOfLast(({ seqBefore }) => seqBefore <= seq)
  }

  /** The same for a time. An entry's own time may run a little ahead of the clock that names segments. */
  positionBeforeTime(micros: number): number {
    return this.files.startOfLast(({ createdAt }) => createdAt + 1000 < micros / 1000)
  }

  /** The next entries, from a position between `oldest` and `synced`. Use them before waiting for anything. */
  async read(position: number): Promise<Entry[]> {
    const index = this.#recent.findIndex((recent) => recent.position === position)
    if (index < 0) return this.#readFromDisk(position)
    this.#tails[index] ??= this.#recent.slice(index).flatMap(({ batch }) => batch.entries)
    return this.#tails[index]
  }

  /** Removes what is beyond the window or the size, but only what lies wholly before `keepFrom`. */
  async expire(keepFrom: number): Promise<void> {
    // A segment ends only at a write, and must end before it can expire.
    if (this.files.isLastOverdue && !this.#writer)
      this.#appendNew(this.appended.seq, this.#micros, NO_NOTE)
    const wasWhole = this.shortfallMs === 0
    await this.files.expire(keepFrom)
    if (wasWhole && this.shortfallMs > 0)
      this.log.warn(
        { keptMinutes: Math.round((this.options.windowMs - this.shortfallMs) / 60_000) },
        'RELAY_PERSIST_BYTES keeps the log shorter than RELAY_REPLAY_WINDOW; raise it, or shorten the window',
      )
  }

  async close(): Promise<void> {
    this.#closing = true
    await this.#writer
    await this.files.close()
  }

  /** Consumers that have fallen behind together would otherwise each read and check the same bytes. */
  #readFromDisk(position: number): Promise<Entry[]> {
    const known = this.#reads.get(position)
    if (known) return known
    const read = this.files.read(position)
    this.#reads.set(position, read)
    read.catch(() => this.#reads.delete(position))
    return read
  }

  #appendNew(seq: number, micros: number, note: Uint8Array, event?: RepoEvent): void {
    this.#add(seq, micros, mostBytesOf(note, event), (target, at) =>
      writeEntry(target, at, seq, micros, note, event),
    )
  }

  #add(
    seq: number,
    micros: number,
    most: number,
    write: (target: Buffer, at: number) => number,
  ): void {
    this.appended = { position: this.appended.position + this.#filling.add(seq, most, write), seq }
    this.#micros = micros
    this.#writer ??= this.#writeAll()
  }

  async #writeAll(): Promise<void> {
    while (this.synced.position < this.appended.position && !(this.#closing && this.#failure)) {
      await sleep(this.#failure ? RETRY_MS : LINGER_MS)
      try {
        await this.#writePending()
        this.#failure = undefined
      } catch (err) {
        if (!this.#failure)
          this.log.error({ err }, 'cannot write the event log; events wait until it can be')
        this.#failure = err
      }
      this.emit('attempted')
    }
    this.#writer = undefined
  }

  async #writePending(): Promise<void> {
    await this.options.beforeWrite?.()
    const { position } = this.synced
    if (!this.#writing) [this.#writing, this.#filling] = [this.#filling, new Batch()]
    const batch = this.#writing
    await this.files.write(batch)
    this.#writing = undefined
    this.#recent.push({ position, batch })
    this.#tails = []
    for (let [oldest] = this.#recent; oldest; [oldest] = this.#recent) {
      const bytes = this.synced.position - oldest.position
      if (this.#recent.length <= RECENT.batches && bytes <= RECENT.bytes) break
      this.#recent.shift()?.batch.release()
    }
    this.emit('synced')
  }
}
