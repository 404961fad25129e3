import { isoTime, type Play, type Service } from '../play.js'

export const PLAY_COLLECTION = 'fm.teal.feed.play'
export const ALPHA_COLLECTION = 'fm.teal.alpha.feed.play'
export const COLLECTIONS = [PLAY_COLLECTION, ALPHA_COLLECTION] as const
export type Collection = (typeof COLLECTIONS)[number]

export const OAUTH_SCOPE = `atproto repo:${PLAY_COLLECTION} repo:${ALPHA_COLLECTION}`
export const CLIENT_AGENT = 'aloft/0.1.0'
export const NAME_BYTES = 256

export const SERVICE_ADDRESSES: Record<
  Exclude<Service, 'other'>,
  { uri: string; domain: string }
> = {
  lastfm: { uri: 'https://www.last.fm/', domain: 'last.fm' },
  spotify: { uri: 'https://open.spotify.com/', domain: 'spotify.com' },
  listenbrainz: { uri: 'https://listenbrainz.org/', domain: 'listenbrainz.org' },
  apple: { uri: 'https://music.apple.com/', domain: 'music.apple.com' },
  youtube: { uri: 'https://music.youtube.com/', domain: 'music.youtube.com' },
  deezer: { uri: 'https://www.deezer.com/', domain: 'deezer.com' },
}

export interface PlayRecord {
  $type: Collection
  [field: string]: unknown
}

export function toRecord(play: Play, collection: Collection = PLAY_COLLECTION): PlayRecord {
  const address = play.service === 'other' ? undefined : SERVICE_ADDRESSES[play.service]
  const credits = play.credits ?? [{ name: play.artist, mbid: play.artistMbid }]
  return defined({
    $type: collection,
    trackName: play.track,
    artists: credits.map(({ name, mbid }) =>
      defined({ artistName: name, artistMbId: mbidUri(mbid) }),
    ),
    playedTime: isoTime(play.start).replace('.000', ''),
    releaseName: play.album,
    duration: play.duration,
    trackMbId: mbidUri(play.trackMbid),
    recordingMbId: mbidUri(play.recordingMbid),
    releaseMbId: mbidUri(play.releaseMbid),
    isrc: play.isrc,
    ...(collection === ALPHA_COLLECTION
      ? { originUrl: play.url, musicServiceBaseDomain: address?.domain }
      : { originUri: play.url, musicServiceUri: address?.uri }),
    submissionClientAgent: CLIENT_AGENT,
  })
}

export function mbidUri(id: string | undefined): string | undefined {
  return id && `mbid:${id}`
}

export function defined<T extends object>(fields: T): T {
  const kept: Partial<T> = {}
  for (const name in fields) if (fields[name] !== undefined) kept[name] = fields[name]
  return kept as T
}

export function hasMbids(record: PlayRecord): boolean {
  return /MbIds?":/.test(JSON.stringify(record))
}

/** For servers that refuse `mbid:` values. */
export function withoutMbids(record: PlayRecord): PlayRecord {
  return JSON.parse(
    JSON.stringify(record, (name, value) => (/MbIds?$/.test(name) ? undefined : value)),
  )
}

const encoder = new TextEncoder()

export function byteLength(text: string): number {
  return encoder.encode(text).length
}

/** One line of well-formed text that the lexicon has room for, cut between characters if need be. */
export function fitName(raw: string): string {
  const name = raw
    .slice(0, 4 * NAME_BYTES)
    .toWellFormed()
    .normalize('NFC')
    .replace(/\p{Cc}\[[\d;]*m/gu, '')
    .replaceAll('\xa0', ' ')
    .replace(/\s*[\p{Cc}\u2028\u2029\ufeff][\p{Cc}\s]*/gu, ' ')
    .trim()
  if (name.length * 3 <= NAME_BYTES || byteLength(name) <= NAME_BYTES) return name
  let kept = ''
  for (const { segment } of new Intl.Segmenter('en').segment(name)) {
    if (byteLength(`${kept}${segment}…`) > NAME_BYTES) break
    kept += segment
  }
  return `${kept}…`
}
