import { nameKey } from '../matching/names.js'
import { type Clock, systemClock } from '../pds/clock.js'
import { jsonOf } from '../pds/session.js'
import { MINUTE, SECOND } from '../play.js'
import { CLIENT_AGENT } from '../records/record.js'
import { list, object, text } from '../values.js'

export const MUSICBRAINZ_URL = 'https://musicbrainz.org'
const TRIES = 3

/**
 * The artist of a track on an album, if MusicBrainz knows exactly one. It waits a second before
 * each request, as MusicBrainz asks.
 */
export async function searchArtist(
  track: string,
  album: string,
  server = MUSICBRAINZ_URL,
  clock: Clock = systemClock,
): Promise<string | undefined> {
  const phrase = (words: string): string => `"${words.replace(/["\\]/g, '\\$&')}"`
  const url = new URL('/ws/2/recording', server)
  url.searchParams.set('query', `recording:${phrase(track)} AND release:${phrase(album)}`)
  url.searchParams.set('fmt', 'json')
  for (let tries = 1; ; tries++) {
    await clock.sleep(tries * SECOND)
    const response = await fetch(url, {
      headers: { 'user-agent': CLIENT_AGENT },
      signal: AbortSignal.timeout(MINUTE),
    })
    if (response.status === 503 && tries < TRIES) continue
    if (!response.ok) throw new Error(`MusicBrainz answered with status ${response.status}`)

    const isNamed = (value: unknown, name: string): boolean =>
      nameKey(text(object(value).title) ?? '') === nameKey(name)
    const artists = new Set(
      list((await jsonOf(response)).recordings)
        .map(object)
        .filter(
          (found) => isNamed(found, track) && list(found.releases).some((on) => isNamed(on, album)),
        )
        .map((found) => text(object(list(found['artist-credit'])[0]).name)),
    )
    return artists.size === 1 ? [...artists][0] : undefined
  }
}
