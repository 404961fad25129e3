import { EventEmitter, once } from 'node:events'
import { open, rm, truncate } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import type { RepoEvent } from '@aloft/firehose'
import type { Logger } from '@aloft/service'
import { decodeEntries, type Entry, encodeEntry } from './entry.js'
import { createSegment, listSegments, readEntries, type Segment } from './segments.js'

const SEGMENT_BYTES = 32 << 20
const SEGMENT_MS = 3600_000
/** Entries that arrive within this time share one sync. */
const LINGER_MS = 2
/** A larger batch is read back from disk in pieces, so that no consumer holds more than this. */
const SHARED_BATCH_BYTES = 4 << 20
const RETRY_MS = 500
const BACKLOG_BYTES = 16 << 20

export interface Mark {
  position: number
  seq: number
}

/** The relay's truth: numbered frames on disk. Readers see an entry only once it is synced. */
export class EventLog extends EventEmitter<{ synced: [] }> {
  appended: Mark
  #pending: Buffer[] = []
  /** The batch synced last, which is what every consumer that keeps up reads next. */
  #newest?: { position: number; entries: Entry[] }
  #writer?: Promise<void>
  #failure?: unknown
  #closing = false
  #micros = 0

  private constructor(
    private readonly folder: string,
    private readonly segments: Segment[],
    public synced: Mark,
    private readonly log: Logger,
    private readonly beforeWrite: () => Promise<void>,
  ) {
    super()
    this.setMaxListeners(0)
    this.appended = synced
  }

  /** Cuts off a torn last entry. It was never synced, so nobody has seen it. While `beforeWrite` throws, entries wait. */
  static async open(
    folder: string,
    log: Logger,
    beforeWrite: () => Promise<void> = async () => {},
  ): Promise<EventLog> {
    const segments = await listSegments(folder)
    if (segments.length === 0) segments.push(await createSegment(folder, 0, 0))
    const last = segments.at(-1) as Segment
    let [size, seq] = [0, last.seqBefore]
    for (;;) {
      const entries = await readEntries(last, size, Number.POSITIVE_INFINITY)
      if (entries.length === 0) break
      for (const entry of entries) [size, seq] = [size + entry.bytes, entry.seq]
    }
    await truncate(last.file, size)
    await using file = await open(last.file, 'r+')
    await file.datasync()
    return new EventLog(folder, segments, { position: last.start + size, seq }, log, beforeWrite)
  }

  get oldest(): Mark {
    const { start, seqBefore } = this.segments[0] as Segment
    return { position: start, seq: seqBefore }
  }

  get isBacklogged(): boolean {
    return this.appended.position - this.synced.position > BACKLOG_BYTES
  }

  assertWritable(): void {
    if (this.#failure) throw this.#failure
  }

  append(note: Uint8Array, event?: RepoEvent): void {
    const seq = this.appended.seq + (event ? 1 : 0)
    const ticks = event?.type === 'commit' ? event.ops.length || 1 : 1
    this.#micros = Math.max(Date.now() * 1000, this.#micros) + ticks
    const entry = encodeEntry(seq, this.#micros, note, event)
    this.appended = { position: this.appended.position + entry.length, seq }
    this.#pending.push(entry)
    this.#writer ??= this.#writeAll()
  }

  /** Waits until all that has been appended so far is on disk. */
  async flush(): Promise<void> {
    const { position } = this.appended
    while (this.synced.position < position) await once(this, 'synced')
  }

  /** A position at or before the first frame after `seq`. */
  positionBefore(seq: number): number {
    return (
      this.segments.findLast(({ seqBefore }) => seqBefore <= seq)?.start ?? this.oldest.position
    )
  }

  /** The same for a time. An entry's own time may run a little ahead of the clock that names segments. */
  positionBeforeTime(micros: number): number {
    return (
      this.segments.findLast(({ createdAt }) => createdAt + 1000 < micros / 1000)?.start ??
      this.oldest.position
    )
  }

  /** The next entries, from a position between `oldest` and `synced`. */
  async read(position: number): Promise<Entry[]> {
    if (position === this.#newest?.position) return this.#newest.entries
    const segment = this.segments.findLast(({ start }) => start <= position)
    if (!segment) throw new Error(`Position ${position} of the log has expired`)
    const entries = await readEntries(
      segment,
      position - segment.start,
      this.synced.position - segment.start,
    )
    if (entries.length === 0)
      throw new Error(`${segment.file} is damaged at byte ${position - segment.start}`)
    return entries
  }

  /** Removes segments beyond the window or the size, but only those wholly before `keepFrom`. */
  async expire(
    windowMs: number,
    keepFrom: number,
    maxBytes = Number.POSITIVE_INFINITY,
  ): Promise<void> {
    for (;;) {
      const [oldest, next] = this.segments
      if (!oldest || !next || next.start > keepFrom) return
      if (next.createdAt > Date.now() - windowMs && this.synced.position - oldest.start <= maxBytes)
        return
      this.segments.shift()
      await rm(oldest.file, { force: true })
    }
  }

  async close(): Promise<void> {
    this.#closing = true
    await this.#writer
  }

  async #writeAll(): Promise<void> {
    while (this.#pending.length > 0 && !(this.#closing && this.#failure)) {
      await sleep(this.#failure ? RETRY_MS : LINGER_MS)
      const batch = this.#pending.slice()
      const end = this.appended
      try {
        await this.#write(batch, end.position - this.synced.position)
      } catch (err) {
        if (!this.#failure)
          this.log.error({ err }, 'cannot write the event log; events wait until it can be')
        this.#failure = err
        continue
      }
      this.#failure = undefined
      this.#pending.splice(0, batch.length)
      const { position } = this.synced
      if (end.position - position <= SHARED_BATCH_BYTES) {
        this.#newest = {
          position,
          entries: batch.flatMap((entry) => decodeEntries(entry, { fromDisk: false })),
        }
      }
      this.synced = end
      this.emit('synced')
    }
    this.#writer = undefined
  }

  /** Always writes at the synced position, so a retry overwrites what a failure left. */
  async #write(batch: Buffer[], bytes: number): Promise<void> {
    await this.beforeWrite()
    const { position, seq } = this.synced
    let segment = this.segments.at(-1) as Segment
    const size = position - segment.start
    if (size >= SEGMENT_BYTES || (size > 0 && Date.now() - segment.createdAt > SEGMENT_MS)) {
      if (this.#failure) await truncate(segment.file, size)
      segment = await createSegment(this.folder, position, seq)
      this.segments.push(segment)
    }
    await using file = await open(segment.file, 'r+')
    const { bytesWritten } = await file.writev(batch, position - segment.start)
    if (bytesWritten < bytes)
      throw new Error(`Only ${bytesWritten} of ${bytes} bytes fitted in ${segment.file}`)
    await file.datasync()
  }
}
