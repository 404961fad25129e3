import { readNumber } from '../formats/times.js'
import { type Credit, SECOND } from '../play.js'
import { isrc, list, mbid, object, type Row, text, webUrl } from '../values.js'
import type { Layout } from './layout.js'

export const listenBrainz: Layout = {
  name: 'ListenBrainz listens',
  service: 'listenbrainz',
  recognises: (row) => 'track_metadata' in row && ('listened_at' in row || 'playing_now' in row),
  read(row, times) {
    const metadata = object(row.track_metadata)
    const given = object(metadata.additional_info)
    const mapped = object(metadata.mbid_mapping)
    const listenedAt = times.read(row.listened_at)?.at
    const lengthMs = readNumber(given.duration_ms) ?? (readNumber(given.duration) ?? 0) * SECOND
    const lateMs = isFromSpotifyExport(given) ? (readNumber(given.ms_played) ?? lengthMs) : 0
    const artistIds = list(given.artist_mbids ?? mapped.artist_mbids)
    return {
      track: text(metadata.track_name),
      artist: text(metadata.artist_name),
      album: text(metadata.release_name),
      start: listenedAt && listenedAt - lateMs,
      otherStarts: listenedAt && lateMs ? [listenedAt] : undefined,
      duration: lengthMs >= SECOND ? Math.round(lengthMs / SECOND) : undefined,
      credits: creditsOf(mapped),
      artistMbid: artistIds.length === 1 ? mbid(artistIds[0]) : undefined,
      trackMbid: mbid(given.track_mbid),
      recordingMbid: mbid(given.recording_mbid) ?? mbid(mapped.recording_mbid),
      releaseMbid: mbid(given.release_mbid) ?? mbid(mapped.release_mbid),
      isrc: isrc(given.isrc),
      url: webUrl(given.origin_url),
    }
  },
}

/** Such a listen carries the time at which it ended. */
function isFromSpotifyExport(given: Row): boolean {
  return (
    given.music_service === 'spotify.com' &&
    ('ms_played' in given || /import/i.test(text(given.submission_client) ?? ''))
  )
}

function creditsOf(mapped: Row): Credit[] | undefined {
  const credits = list(mapped.artists)
    .map(object)
    .flatMap((artist) => {
      const name = text(artist.artist_credit_name)
      return name ? { name, mbid: mbid(artist.artist_mbid) } : []
    })
  return credits.length ? credits : undefined
}
