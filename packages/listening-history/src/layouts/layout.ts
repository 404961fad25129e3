import type { Times } from '../formats/times.js'
import type { Listen, Play, Service, SkipReason } from '../play.js'
import type { Row } from '../values.js'

/** One row, as its layout understands it. What is missing or implausible is judged later. */
export interface Entry extends Omit<Play, 'service' | 'track' | 'artist' | 'start' | 'formers'> {
  track: string | undefined
  artist: string | undefined
  start: number | undefined
  skip?: SkipReason
  /** Why the row is unreadable, where only the rest of its file showed that. */
  problem?: string
  /** As `Play.formers`. A field that is left out was the same as the entry's own. */
  formers?: Partial<Listen>[]
  /** Playback was paused here, and the next row may continue it. */
  paused?: boolean
  /** The row is a stretch that was jumped over, not heard. */
  isSeek?: boolean
  /** `track` is a sentence about a video, and this is the video's own title. */
  video?: string
  /** For a row of an index: the hours of its day in which the track was played. */
  hours?: number[]
}

/** The `formers` of a row that the first release published even if it was skipped or cut short. */
export const ALWAYS_PUBLISHED: Partial<Listen>[] = [{}]

export interface Layout {
  name: string
  service: Service
  /** Names the artists of tracks in other files, and holds no plays. */
  isIndex?: boolean
  /** Only its columns suggest plays: it has the marks of no known export. */
  isGuess?: boolean
  /** The headers that each field goes by in a table, as `headerKey` spells them, best first. */
  columns?: Record<string, string[]>
  /** Given a JSON object, or a table's header as a row. */
  recognises(row: Row): boolean
  read(row: Row, times: Times): Entry
  /** Completes a file's entries in the light of them all. It may return a warning. */
  settle?(entries: Entry[]): string | undefined
}

/** Headers are compared without case, spaces, punctuation or a `#user` suffix. */
export function headerKey(header: string): string {
  return header
    .replace(/(?<=.)#.*/, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '')
}

/** For a layout whose table has the same names as its JSON. */
export function columnsNamed(...fields: string[]): Record<string, string[]> {
  return Object.fromEntries(fields.map((field) => [field, [headerKey(field)]]))
}
