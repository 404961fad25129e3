// The table of artists, tracks and dates that Last.fm's exporters write, and that anyone may make up.
import { UnreadableRow } from '../errors.js'
import { readMilliseconds, readSeconds, type Time, type Times } from '../formats/times.js'
import { flag, mbid, type Row, text } from '../values.js'
import { ALWAYS_PUBLISHED, type Entry, headerKey, type Layout } from './layout.js'

const COLUMNS = {
  artist: ['artist', 'artistname'],
  track: ['track', 'title', 'song', 'trackname', 'tracktitle', 'songtitle', 'songname', 'name'],
  album: ['album', 'albumname', 'albumtitle', 'release'],
  uts: ['uts', 'timestamp', 'unixtime', 'unixtimestamp'],
  date: ['utctime', 'datetime', 'date', 'time', 'playedat', 'scrobbletime', 'scrobbledate'],
  clock: ['time'],
  playedAt: ['playedat', 'scrobbletime', 'listenedat'],
  artistId: ['artistmbid'],
  albumId: ['albummbid', 'albumid'],
  trackId: ['trackmbid'],
  skipped: ['skipped', 'skip', 'isskipped', 'wasskipped'],
  heardMs: [
    'msplayed',
    'playedms',
    'mslistened',
    'listenedms',
    'playdurationms',
    'playdurationmilliseconds',
    'millisecondsplayed',
  ],
  heardSeconds: [
    'listeningtime',
    'secondsplayed',
    'playedseconds',
    'secondslistened',
    'listenedseconds',
    'playduration',
    'playdurationseconds',
    'timelistened',
  ],
}

export const guessedTable: Layout = {
  name: 'an unknown table',
  service: 'other',
  isGuess: true,
  columns: COLUMNS,
  recognises: (row) =>
    typeof row.artist === 'string' &&
    'track' in row &&
    ('date' in row || 'uts' in row || 'playedAt' in row),
  read(row, times): Entry {
    const time = timeOf(row, times)
    const heardMs = text(row.heardMs)
      ? readMilliseconds(row.heardMs)
      : readSeconds(row.heardSeconds)
    const isSkipped = row.skipped !== undefined && flag(row.skipped)
    return {
      track: text(row.track),
      artist: text(row.artist),
      album: text(row.album),
      start: time?.at,
      toTheMinute: time?.toTheMinute,
      heardMs,
      artistMbid: mbid(row.artistId),
      releaseMbid: mbid(row.albumId),
      // Last.fm's id for a track is sometimes a recording's, so it is never given as `recordingMbid`.
      trackMbid: mbid(row.trackId),
      skip: isSkipped ? 'skipped' : undefined,
      formers: isSkipped || heardMs !== undefined ? ALWAYS_PUBLISHED : undefined,
    }
  },
}

/** The same in JSON, where what tells of a skip may go by any of its column's names. */
export const guessedObjects: Layout = {
  ...guessedTable,
  read(row, times) {
    const fields = { ...row }
    for (const [name, value] of Object.entries(row))
      for (const field of ['skipped', 'heardMs', 'heardSeconds', 'playedAt'] as const)
        if (COLUMNS[field].includes(headerKey(name))) fields[field] = value
    return guessedTable.read(fields, times)
  },
}

/** Every Last.fm table, and the JSON of lastfmstats.com. */
export const lastfmTable: Layout = {
  ...guessedTable,
  name: 'Last.fm scrobbles',
  service: 'lastfm',
  isGuess: false,
}

/** The first column that gives a time serves: a spreadsheet may have spoilt one, or it may name only the day. */
function timeOf(row: Row, times: Times): Time | undefined {
  let problem: UnreadableRow | undefined
  for (const value of [
    row.uts,
    text(row.clock) ? `${row.date} ${row.clock}` : row.date,
    row.playedAt,
  ]) {
    try {
      const time = times.read(value)
      if (time) return time
    } catch (error) {
      if (!(error instanceof UnreadableRow)) throw error
      problem = error
    }
  }
  if (problem) throw problem
  return undefined
}
