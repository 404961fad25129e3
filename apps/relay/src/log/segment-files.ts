import { type FileHandle, open, rm } from 'node:fs/promises'
import { HOUR_MS } from '@aloft/pacing'
import type { Batch } from './batch.js'
import { type Entry, sizeOf } from './entry.js'
import { countYoungBuffers } from './garbage.js'
import { createSegment, listSegments, readEntries, type Segment } from './segments.js'

const SEGMENT_BYTES = 32 << 20
const SEGMENT_MS = HOUR_MS

/** A place in the log, and the `seq` of the last frame before it. */
export interface Mark {
  position: number
  seq: number
}

interface FileOptions {
  folder: string
  windowMs: number
  maxBytes?: number
  reaches?: number
}

/** The log's segments as one run of bytes, which grows at its end and expires at its start. */
export class SegmentFiles {
  /** Whether the last file may hold part of a write that failed. */
  #isTorn = false
  /** The size limit has removed the events before this time. */
  #cutAt = 0

  private constructor(
    private readonly options: FileOptions,
    private readonly segments: Segment[],
    private file: FileHandle,
    /** All before this is synced. */
    public end: Mark,
    readonly lastMicros: number,
  ) {}

  /** Cuts off a torn last entry. It was never synced, so nobody has seen it. */
  static async open(options: FileOptions): Promise<SegmentFiles> {
    const segments = await listSegments(options.folder)
    const found = segments.at(-1)
    let [size, newest]: [number, Entry?] = [0]
    while (found) {
      const entries = await readEntries(found, size, Number.POSITIVE_INFINITY)
      if (entries.length === 0) break
      size += sizeOf(entries)
      newest = entries.at(-1)
    }
    const end = { position: (found?.start ?? 0) + size, seq: newest?.seq ?? found?.seqBefore ?? 0 }
    if (end.position < (options.reaches ?? 0)) {
      throw new Error(
        `The log in RELAY_PERSIST_DIR ends, or is damaged, after event ${end.seq}, but Postgres was saved later. Restore the log and the database that belong together.`,
      )
    }
    if (!found) segments.push(await createSegment(options.folder, 0, 0))
    const file = await open((segments.at(-1) as Segment).file, 'r+')
    await file.truncate(size)
    await file.datasync()
    return new SegmentFiles(options, segments, file, end, newest?.micros ?? 0)
  }

  get start(): Mark {
    const { start, seqBefore } = this.segments[0] as Segment
    return { position: start, seq: seqBefore }
  }

  /** How much of the window the size limit has removed, since the log was opened. */
  get shortfallMs(): number {
    return this.#cutAt && Math.max(0, this.#cutAt + this.options.windowMs - Date.now())
  }

  /** Whether the last segment holds events, and has been open for as long as one should. */
  get isLastOverdue(): boolean {
    const { seqBefore, createdAt } = this.#last
    const longest = Math.min(SEGMENT_MS, this.options.windowMs)
    return seqBefore < this.end.seq && Date.now() - createdAt > longest
  }

  /** Where the last segment that matches starts, or else the first. */
  startOfLast(matches: (segment: Segment) => boolean): number {
    return this.segments.findLast(matches)?.start ?? this.start.position
  }

  async read(position: number): Promise<Entry[]> {
    const segment = this.segments.findLast(({ start }) => start <= position)
    if (!segment) throw new Error(`Position ${position} of the log has expired`)
    const offset = position - segment.start
    const entries = await readEntries(segment, offset, this.end.position - segment.start)
    if (entries.length === 0) throw new Error(`${segment.file} is damaged at byte ${offset}`)
    countYoungBuffers(sizeOf(entries))
    return entries
  }

  /** Appends and syncs. After a failure, the same batch may be written again. */
  async write({ buffers, size, seq }: Batch): Promise<void> {
    const { position } = this.end
    if (this.#isTorn) await this.file.truncate(position - this.#last.start)
    this.#isTorn = false
    if (position - this.#last.start >= SEGMENT_BYTES || this.isLastOverdue)
      await this.#roll(this.end)

    this.#isTorn = true
    const { bytesWritten } = await this.file.writev(buffers, position - this.#last.start)
    if (bytesWritten < size)
      throw new Error(`Only ${bytesWritten} of ${size} bytes fitted in ${this.#last.file}`)
    await this.file.datasync()
    this.#isTorn = false
    this.end = { position: position + size, seq }
  }

  async restartAfter(seq: number): Promise<void> {
    for (const { file } of this.segments) await rm(file, { force: true })
    // The position moves too, unless the log is new, so that no reader passes the gap unawares.
    const end = { position: this.end.position && this.end.position + 1, seq }
    await this.#roll(end)
    this.segments.splice(0, this.segments.length - 1)
    this.end = end
  }

  async expire(keepFrom: number): Promise<void> {
    const { windowMs, maxBytes = Number.POSITIVE_INFINITY } = this.options
    for (;;) {
      const [oldest, next] = this.segments
      if (!oldest || !next || next.start > keepFrom) return
      if (next.createdAt > Date.now() - windowMs) {
        if (this.end.position - oldest.start <= maxBytes) return
        this.#cutAt = next.createdAt
      }
      this.segments.shift()
      await rm(oldest.file, { force: true })
    }
  }

  close(): Promise<void> {
    return this.file.close()
  }

  get #last(): Segment {
    return this.segments.at(-1) as Segment
  }

  async #roll({ position, seq }: Mark): Promise<void> {
    const segment = await createSegment(this.options.folder, position, seq)
    const [finished, file] = [this.file, await open(segment.file, 'r+')]
    this.segments.push(segment)
    this.file = file
    await finished.close()
  }
}
