import { InputError } from '../errors.js'
import { DailyTracks } from '../layouts/apple-artists.js'
import { joinSegments } from '../layouts/apple-segments.js'
import { ALWAYS_PUBLISHED, type Entry, type Layout } from '../layouts/layout.js'
import { LIMITS } from '../limits.js'
import { mergeSources } from '../matching/merge.js'
import type { Listen, Play, SkippedRow, SkipReason } from '../play.js'
import { PlayMaker } from './play-maker.js'
import type { FileReport, History, ReadOptions } from './report.js'

const SAMPLE_SIZE = 3
const PROGRESS_EVERY = 5000

/** An entry that waits for others, and where it came from. */
export type HeldEntry = Entry & { layout: Layout; report: FileReport; row: number }

/** Takes the entries of every file, accounts for each, and makes one history of them. */
export class Collector {
  readonly history: History = {
    plays: [],
    mistakes: [],
    read: 0,
    skipped: {},
    files: [],
    ignored: [],
    warnings: [],
  }
  private readonly maker: PlayMaker
  private readonly sources = new Map<Layout, Play[]>()
  /** Apple's rows wait for all files: for their other segments, and for their artists. */
  private readonly segments: HeldEntry[] = []
  private readonly dailyTracks = new DailyTracks()
  private uncounted = 0

  constructor(private readonly options: ReadOptions) {
    this.maker = new PlayMaker(options)
  }

  countRow(report: FileReport): void {
    report.rows++
    const read = ++this.history.read
    if (read > LIMITS.rows)
      throw new InputError(`the input has more than the limit of ${LIMITS.rows} rows`)
    if (read % PROGRESS_EVERY === 0) this.options.onProgress?.(read)
  }

  /** A row that is no entry still takes time to read. */
  countOther(): void {
    if (++this.uncounted > LIMITS.otherRows)
      throw new InputError(
        `the input has more than the limit of ${LIMITS.otherRows} empty or foreign rows`,
      )
  }

  /** The entry, with names that no longer keep the text of its file in memory. */
  hold(entry: Entry, layout: Layout, report: FileReport, row: number): HeldEntry {
    return Object.assign(this.maker.detach(entry), { layout, report, row })
  }

  index(entry: Entry): void {
    this.countOther()
    this.dailyTracks.add(this.maker.detach(entry))
  }

  take(entry: Entry, layout: Layout, report: FileReport, row: number): void {
    if (layout.service === 'apple') this.segments.push(this.hold(entry, layout, report, row))
    else this.add(entry, layout, report, row)
  }

  addMistake(entry: Entry): void {
    this.countOther()
    this.addMistakes({ ...entry, formers: ALWAYS_PUBLISHED })
  }

  skip(reason: SkipReason, entry: Partial<Entry>, place?: Partial<SkippedRow>): void {
    const { skipped } = this.history
    skipped[reason] = (skipped[reason] ?? 0) + 1
    const { artist, track, start } = entry
    this.options.onSkip?.({
      reason,
      ...place,
      artist,
      track,
      time: (start && new Date(start).toJSON()) || undefined,
    })
  }

  async finish(): Promise<History> {
    const { history } = this
    await this.finishApple()
    const sampled = new Map(
      history.files.flatMap(({ sample }) => sample.map((play) => [play, play] as const)),
    )
    const merged = mergeSources([...this.sources.values()], (reason, play, kept) => {
      this.skip(reason, play)
      if (sampled.has(play)) sampled.set(play, kept).set(kept, kept)
    })
    const published = (play: Play): Play => {
      const kept = sampled.get(play) ?? play
      return kept === play ? play : published(kept)
    }
    for (const file of history.files)
      file.sample = [...new Set(file.sample.map(published))].filter((play) => this.isInRange(play))
    const outside = merged.filter((play) => !this.isInRange(play))
    for (const play of outside) this.skip('out-of-range', play)
    history.plays = outside.length ? merged.filter((play) => this.isInRange(play)) : merged
    return history
  }

  private isInRange({ start }: Listen): boolean {
    const { since = 0, until = Number.POSITIVE_INFINITY } = this.options
    return start >= since && start <= until
  }

  private add(entry: Entry, layout: Layout, report: FileReport, row: number): void {
    // `-m lastfm` says where a table without marks came from.
    const isClaimed = layout.isGuess && this.options.service === 'lastfm'
    const play = this.maker.make(entry, isClaimed ? 'lastfm' : layout.service)
    if (typeof play === 'string') {
      if (play !== 'other-service') this.addMistakes(entry)
      this.skip(play, entry, { file: report.name, row })
      return
    }
    const source = this.sources.get(layout)
    if (source) source.push(play)
    else this.sources.set(layout, [play])
    if (!this.isInRange(play)) return
    report.first = Math.min(report.first ?? play.start, play.start)
    report.last = Math.max(report.last ?? play.start, play.start)
    if (report.sample.length < SAMPLE_SIZE) report.sample.push(play)
  }

  private addMistakes(entry: Entry): void {
    for (const former of this.maker.formersOf(entry))
      if (this.isInRange(former)) this.history.mistakes.push(former)
  }

  private async finishApple(): Promise<void> {
    const { segments, maker, dailyTracks, options } = this
    joinSegments(segments)
    let nameless = 0
    for (let entry = segments.reverse().pop(); entry; entry = segments.pop()) {
      const isWanted = maker.make(entry, 'apple') === 'no-artist'
      if (entry.track && (isWanted || entry.formers)) entry.artist ??= dailyTracks.artistOf(entry)
      if (entry.track && isWanted) {
        entry.artist ??= await options.findArtist?.(entry.track, entry.album)
        if (!entry.artist) nameless++
      }
      this.add(entry, entry.layout, entry.report, entry.row)
    }
    const remedy = dailyTracks.isEmpty
      ? 'Add "Apple Music - Play History Daily Tracks.csv" from the same export, which names most of them'
      : 'The daily tracks list them under no artist, or under several in the same hour'
    if (nameless)
      this.history.warnings.push(
        `Apple's export names no artist for ${nameless} of its plays, so they are left out. ${remedy}`,
      )
  }
}
