import { creditVideo } from '../matching/videos.js'
import { type Listen, MINUTE } from '../play.js'
import { list, mbid, object, type Row, text } from '../values.js'
import {
  type Collection,
  defined,
  fitName,
  mbidUri,
  PLAY_COLLECTION,
  type PlayRecord,
  SERVICE_ADDRESSES,
} from './record.js'
import { isUri } from './validate.js'

/** A record in a repo, from any writer and any age of the lexicon. `start` is NaN if it has no time. */
export interface StoredPlay extends Listen {
  collection: Collection
  rkey: string
  /** The client and the service that it came from. */
  writer: string
  isOurs: boolean
  /** Malachite gives Spotify and Apple Music plays the time at which they ended. */
  stampedAtEnd: boolean
  /** Malachite gives YouTube plays the video's whole title, and its channel for an artist. */
  namesVideo: boolean
  fieldCount: number
  /** The record itself, where the reader was asked to keep it. */
  value?: Row
}

export function toStoredPlay(collection: Collection, rkey: string, value: Row): StoredPlay {
  const artist = text(object(list(value.artists)[0]).artistName ?? list(value.artistNames)[0])
  const client = text(value.submissionClientAgent)?.split('/')[0] ?? ''
  const address = text(value.musicServiceUri ?? value.musicServiceBaseDomain) ?? ''
  const service = serviceAt(address)?.domain ?? address
  const time = text(value.playedTime) ?? ''
  const isMalachite = /malachite|lastfm-importer/i.test(client)
  return {
    collection,
    rkey,
    track: fitName(text(value.trackName) ?? ''),
    artist: fitName(artist ?? ''),
    start: Date.parse(/T[\d:.]+$/.test(time) ? `${time}Z` : time),
    duration: typeof value.duration === 'number' && value.duration > 0 ? value.duration : undefined,
    writer: `${client} ${service}`,
    isOurs: client === 'aloft',
    stampedAtEnd: isMalachite && (service === 'spotify.com' || service === 'music.apple.com'),
    namesVideo: isMalachite && service === 'music.youtube.com',
    fieldCount: Object.keys(value).length,
  }
}

/** The record under the names that an import gives its play. */
export function likelyNames(record: StoredPlay): Listen {
  if (!record.namesVideo) return record
  const { artist = '', track } = creditVideo({ title: record.track, channel: record.artist })
  return { artist, track, start: record.start }
}

/** A record stamped at its end began some time in the eight minutes before. */
export function likelyStart(record: StoredPlay): Listen {
  const { track, artist, start } = record
  return record.stampedAtEnd
    ? { track, artist, start: start - 4 * MINUTE, heardMs: 8 * MINUTE }
    : likelyNames(record)
}

function serviceAt(address: string): { uri: string; domain: string } | undefined {
  const host = address.replace(/^\w+:\/\/|\/.*/g, '')
  return Object.values(SERVICE_ADDRESSES).find(({ domain }) => `.${host}`.endsWith(`.${domain}`))
}

/** An alpha record in the current shape. Fields that this does not know are carried over. */
export function fromAlpha(alpha: Row): PlayRecord {
  const { originUrl, musicServiceBaseDomain, artistNames, artistMbIds, ...rest } = alpha
  const names = list(artistNames)
  // The two deprecated lists line up only when they are equally long.
  const ids = list(artistMbIds).length === names.length ? list(artistMbIds) : []
  const artists = list(alpha.artists).length
    ? list(alpha.artists).map(object)
    : names.map((artistName, at) => ({ artistName, artistMbId: ids[at] }))
  const address = text(alpha.musicServiceUri ?? musicServiceBaseDomain)
  const origin = alpha.originUri ?? originUrl
  const id = (value: unknown): string | undefined => mbidUri(mbid(value))
  return defined({
    ...rest,
    $type: PLAY_COLLECTION,
    artists: artists.length
      ? artists.map((artist) => defined({ ...artist, artistMbId: id(artist.artistMbId) }))
      : undefined,
    artistMbIds: list(artistMbIds).length > ids.length ? artistMbIds : undefined,
    trackMbId: id(alpha.trackMbId),
    recordingMbId: id(alpha.recordingMbId),
    releaseMbId: id(alpha.releaseMbId),
    originUri: isUri(origin) ? origin : undefined,
    originUrl: isUri(origin) ? undefined : text(originUrl),
    musicServiceUri: address && address !== 'local' ? serviceUri(address) : undefined,
  })
}

function serviceUri(address: string): string | undefined {
  const uri = serviceAt(address)?.uri ?? (isUri(address) ? address : `https://${address}/`)
  return isUri(uri) ? uri : undefined
}
