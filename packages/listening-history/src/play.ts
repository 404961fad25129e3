/** A play of `other` is credited to no service. */
export type Service =
  'lastfm' | 'spotify' | 'listenbrainz' | 'apple' | 'youtube' | 'deezer' | 'other'

export const SERVICE_NAMES: Record<Service, string> = {
  lastfm: 'Last.fm',
  spotify: 'Spotify',
  listenbrainz: 'ListenBrainz',
  apple: 'Apple Music',
  youtube: 'YouTube Music',
  deezer: 'Deezer',
  other: 'no service',
}

export interface Credit {
  name: string
  /** MusicBrainz ids are bare UUIDs until they go into a record. */
  mbid?: string
}

/** What it takes to tell whether two entries are one listen. Times are in epoch milliseconds. */
export interface Listen {
  track: string
  /** The whole credit, as one string. */
  artist: string
  start: number
  /** The source gives minutes only, so the start may be up to a minute later. */
  toTheMinute?: boolean
  /** Other times at which another source may have seen it start, as after a long pause. */
  otherStarts?: number[]
  end?: number
  heardMs?: number
  /** The track's length in seconds. */
  duration?: number
}

export interface Play extends Listen {
  service: Service
  album?: string
  credits?: Credit[]
  artistMbid?: string
  trackMbid?: string
  recordingMbid?: string
  releaseMbid?: string
  isrc?: string
  url?: string
  /** What the first release made of the same rows, where that differs. A repo may hold these. */
  formers?: Listen[]
}

export const SKIP_REASONS = {
  short: 'played too briefly',
  skipped: 'marked as skipped',
  podcast: 'podcast episodes',
  audiobook: 'audiobook chapters',
  private: 'from private sessions',
  undated: 'without a date',
  future: 'dated in the future',
  'not-music': 'not plays of music',
  'no-track': 'without a track name',
  'no-artist': 'without an artist',
  unreadable: 'unreadable',
  continued: 'later parts of a play, after a pause or seek',
  'other-service': 'from a service that the mode leaves out',
  'out-of-range': 'outside the chosen dates',
  duplicate: 'repeated in the input',
  merged: 'merged with the same listen from another source',
} as const

export type SkipReason = keyof typeof SKIP_REASONS

export interface SkippedRow {
  reason: SkipReason
  file?: string
  row?: number
  artist?: string
  track?: string
  /** ISO 8601. */
  time?: string
  detail?: string
}

export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

export function isoTime(time: number): string {
  return new Date(time).toISOString()
}

export function describeListen({ artist, track, start }: Listen): string {
  return `${isoTime(start).slice(0, 19).replace('T', ' ')}  ${artist} – ${track}`
}
