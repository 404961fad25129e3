// The `.scrobbler.log` of Rockbox and other portable players.
import { quoted, UnreadableRow } from '../errors.js'
import { readNumber } from '../formats/times.js'
import { mbid, text } from '../values.js'
import type { TableShape } from './detect.js'
import type { Layout } from './layout.js'

const scrobblerLog: Layout = {
  name: "a portable player's log",
  service: 'other',
  recognises: (row) => 'rating' in row,
  read(row, times) {
    const rating = text(row.rating)?.toUpperCase()
    if (rating !== 'L' && rating !== 'S')
      throw new UnreadableRow(`its rating ${quoted(row.rating ?? '')} is neither L nor S`)
    const stamp = times.read(row.stamp)?.at
    return {
      track: text(row.track),
      artist: text(row.artist)?.replace(/^<Untagged>$/i, ''),
      album: text(row.album)?.replace(/^<Untagged>$/i, ''),
      start: stamp && (row.isUtc ? stamp : times.zone.toUtc(stamp)),
      duration: Math.round(readNumber(row.length) ?? 0) || undefined,
      trackMbid: mbid(row.trackId),
      skip: rating === 'S' ? 'skipped' : undefined,
      formers: [{ start: stamp, artist: text(row.artist) }],
    }
  },
}

export function scrobblerLogShapeOf(head: string): TableShape | undefined {
  if (!/^\s*"?#AUDIOSCROBBLER\//i.test(head)) return undefined
  const isUtc = /^"?#TZ\/UTC/im.test(head)
  return {
    layout: scrobblerLog,
    delimiter: '\t',
    preamble: 0,
    toRow([artist = '', album, track, , length, rating, stamp, trackId]) {
      // An artist's name may begin with # too.
      if (artist.trimStart().startsWith('#') && !/^\s*\d/.test(stamp ?? '')) return undefined
      return { artist, album, track, length, rating, stamp, trackId, isUtc }
    },
  }
}
