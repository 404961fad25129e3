// Last.fm's id for a track is sometimes a recording's, so it is never given as `recordingMbid`.
import { flag, mbid, object, type Row, text, webUrl } from '../values.js'
import type { Layout } from './layout.js'

export const lastfmApi: Layout = {
  name: 'Last.fm API pages',
  service: 'lastfm',
  recognises: (row) =>
    'name' in row && typeof row.artist === 'object' && ('date' in row || isPlaying(row)),
  read(row, times) {
    const artist = object(row.artist)
    const album = object(row.album)
    const date = object(row.date)
    const time = times.read(date.uts ?? date['#text'])
    return {
      track: text(row.name),
      artist: text(artist['#text'] ?? artist.name),
      album: text(album['#text']),
      start: time?.at,
      toTheMinute: time?.toTheMinute,
      artistMbid: mbid(artist.mbid),
      releaseMbid: mbid(album.mbid),
      trackMbid: mbid(row.mbid),
      url: webUrl(row.url),
    }
  },
}

function isPlaying(row: Row): boolean {
  return flag(object(row['@attr']).nowplaying)
}

export const lastfmArchive: Layout = {
  name: 'Last.fm archive',
  service: 'lastfm',
  recognises: (row) => typeof row.timestamp === 'object' && 'artist' in object(row.track),
  read(row, times) {
    const track = object(row.track)
    const artist = object(track.artist)
    const album = object(row.album)
    const stamp = object(row.timestamp)
    return {
      track: text(track.name),
      artist: text(artist.name),
      album: text(album.name),
      start: times.read(stamp.unixtimestamp ?? stamp.iso)?.at,
      artistMbid: mbid(artist.mbid),
      releaseMbid: mbid(album.mbid),
      trackMbid: mbid(track.mbid),
    }
  },
}
