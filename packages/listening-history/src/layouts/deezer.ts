import { readSeconds } from '../formats/times.js'
import { isrc, text } from '../values.js'
import { ALWAYS_PUBLISHED, columnsNamed, type Layout } from './layout.js'

/** The sheet `10_listeningHistory` of Deezer's workbook, also when it has been saved as CSV. */
export const deezer: Layout = {
  name: 'Deezer listening history',
  service: 'deezer',
  columns: columnsNamed('Song Title', 'Artist', 'Album Title', 'ISRC', 'Listening Time', 'Date'),
  recognises: (row) =>
    'Song Title' in row && 'Listening Time' in row && 'ISRC' in row && 'Date' in row,
  read(row, times) {
    const time = times.read(row.Date)
    return {
      track: text(row['Song Title']),
      artist: text(row.Artist),
      album: text(row['Album Title']),
      start: time?.at,
      toTheMinute: time?.toTheMinute,
      heardMs: readSeconds(row['Listening Time']),
      isrc: isrc(row.ISRC),
      formers: ALWAYS_PUBLISHED,
    }
  },
}
