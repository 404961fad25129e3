import type { DateOrder } from '../formats/times.js'
import type { Listen, Play, SkippedRow, SkipReason } from '../play.js'
import type { Filters } from './play-maker.js'

export interface ReadOptions extends Filters {
  /** Epoch milliseconds, both inclusive. */
  since?: number
  until?: number
  encoding?: string
  dateOrder?: DateOrder
  /** Such as `Europe/Paris`, for the files whose times are local. */
  timeZone?: string
  /** Asked about each Apple Music track that the files give no artist for. */
  findArtist?(track: string, album: string | undefined): Promise<string | undefined>
  onSkip?(row: SkippedRow): void
  onProgress?(rowsRead: number): void
}

export interface FileReport {
  name: string
  layout: string
  rows: number
  /** The starts of its earliest and latest plays. */
  first?: number
  last?: number
  /** A few of its plays, as they will be published. */
  sample: Play[]
  /** What was guessed about it. Show this and the sample, and publish only after a yes. */
  guess?: string
}

/** Every row that was read is a play, or is counted under one reason. */
export interface History {
  /** Oldest first. */
  plays: Play[]
  /** What the first release published for rows that are no plays. */
  mistakes: Listen[]
  read: number
  skipped: Partial<Record<SkipReason, number>>
  files: FileReport[]
  /** Files in folders and zips that are not known to be listening history. */
  ignored: { name: string; why: string }[]
  warnings: string[]
}
