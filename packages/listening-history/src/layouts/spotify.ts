import { readMilliseconds, readNumber } from '../formats/times.js'
import { DAY, SECOND, type SkipReason } from '../play.js'
import { flag, type Row, text } from '../values.js'
import { columnsNamed, type Layout } from './layout.js'

/** How long before its end a paused or offline play can have begun. */
const LONGEST_PAUSE = 30 * DAY
const CLOCK_DRIFT = 5 * SECOND

export const spotifyExtended: Layout = {
  name: 'Spotify extended history',
  service: 'spotify',
  columns: columnsNamed(
    'ts',
    'ms_played',
    'master_metadata_track_name',
    'master_metadata_album_artist_name',
    'master_metadata_album_album_name',
    'spotify_track_uri',
    'episode_name',
    'episode_show_name',
    'spotify_episode_uri',
    'audiobook_title',
    'audiobook_uri',
    'offline_timestamp',
    'incognito_mode',
  ),
  recognises: (row) => 'ts' in row && 'ms_played' in row,
  read(row, times) {
    const end = times.read(row.ts)
    const heardMs = readMilliseconds(row.ms_played)
    const id = /^spotify:track:(\w{1,64})$/.exec(text(row.spotify_track_uri) ?? '')?.[1]
    const unpaused = end && end.at - heardMs
    const stamped = unpaused && stampedStart(row, unpaused)
    return {
      track: text(row.master_metadata_track_name ?? row.episode_name ?? row.audiobook_title),
      artist: text(row.master_metadata_album_artist_name ?? row.episode_show_name),
      album: text(row.master_metadata_album_album_name),
      start: stamped ?? unpaused,
      toTheMinute: end?.toTheMinute && !stamped,
      otherStarts: stamped && unpaused - stamped > CLOCK_DRIFT ? [unpaused] : undefined,
      end: end?.at,
      heardMs,
      url: id && `https://open.spotify.com/track/${id}`,
      skip: reasonToSkip(row),
    }
  },
}

/**
 * Despite its name, `offline_timestamp` is when playback began, online too. It is in seconds or
 * milliseconds, and unlike `ts` is right after a pause or a late upload.
 */
function stampedStart(row: Row, unpaused: number): number | undefined {
  const stamp = readNumber(row.offline_timestamp) ?? 0
  const at = stamp < 1e11 ? stamp * SECOND : stamp
  return at <= unpaused + CLOCK_DRIFT && at >= unpaused - LONGEST_PAUSE ? at : undefined
}

function reasonToSkip(row: Row): SkipReason | undefined {
  if (text(row.episode_name) || text(row.spotify_episode_uri)) return 'podcast'
  if (text(row.audiobook_title) || text(row.audiobook_uri)) return 'audiobook'
  return flag(row.incognito_mode) ? 'private' : undefined
}

export const spotifyAccount: Layout = {
  name: 'Spotify account data',
  service: 'spotify',
  columns: columnsNamed(
    'endTime',
    'msPlayed',
    'artistName',
    'trackName',
    'podcastName',
    'episodeName',
    'audiobookName',
  ),
  recognises: (row) => 'endTime' in row && 'msPlayed' in row,
  read(row, times) {
    const end = times.read(row.endTime)?.at
    const heardMs = readMilliseconds(row.msPlayed)
    const isPlaceholder = row.trackName === 'Unknown Track' && row.artistName === 'Unknown Artist'
    return {
      track: isPlaceholder ? undefined : text(row.trackName ?? row.episodeName),
      artist: text(row.artistName ?? row.podcastName),
      start: end && end - heardMs,
      toTheMinute: true,
      end,
      heardMs,
      skip: text(row.podcastName) ? 'podcast' : text(row.audiobookName) ? 'audiobook' : undefined,
    }
  },
}
