import { readMilliseconds, readNumber } from '../formats/times.js'
import { SECOND } from '../play.js'
import { text } from '../values.js'
import type { Layout } from './layout.js'

const PAUSES = /^(?:PLAYBACK_MANUALLY_PAUSED|PLAYBACK_SUSPENDED|SCRUB_BEGIN|SCRUB_END)$/

export const applePlayActivity: Layout = {
  name: 'Apple Music play activity',
  service: 'apple',
  columns: {
    song: ['songname', 'contentname'],
    artist: ['artistname'],
    album: ['albumname'],
    began: ['eventstarttimestamp'],
    ended: ['eventendtimestamp'],
    heardMs: ['playdurationmilliseconds'],
    lengthMs: ['mediadurationinmilliseconds'],
    endReason: ['endreasontype'],
    event: ['eventtype'],
    item: ['itemtype'],
  },
  recognises: (row) => 'song' in row && ('began' in row || 'ended' in row),
  read(row, times) {
    const heardMs = text(row.heardMs) ? readMilliseconds(row.heardMs) : undefined
    const end = times.read(row.ended)
    const began = times.read(row.began)
    const isPlay = (text(row.event) ?? 'PLAY_END') === 'PLAY_END' && text(row.item) !== 'AD'
    return {
      track: text(row.song),
      artist: text(row.artist),
      album: text(row.album),
      start: began?.at ?? (end && end.at - (heardMs ?? 0)),
      toTheMinute: (began ?? end)?.toTheMinute,
      end: end?.at,
      heardMs,
      duration: Math.round(Math.max(0, readNumber(row.lengthMs) ?? 0) / SECOND) || undefined,
      paused: PAUSES.test(text(row.endReason) ?? ''),
      isSeek: text(row.endReason) === 'SCRUB_END',
      skip: isPlay ? undefined : 'not-music',
    }
  },
}

export const appleDailyTracks: Layout = {
  name: 'Apple Music daily tracks',
  service: 'apple',
  isIndex: true,
  columns: { description: ['trackdescription'], day: ['dateplayed'], hours: ['hours'] },
  recognises: (row) => 'description' in row && 'day' in row,
  read(row) {
    const [artist, ...title] = (text(row.description) ?? '').split(' - ')
    const [, year, month, day] = /^(\d{4})\D?(\d\d)\D?(\d\d)/.exec(text(row.day) ?? '') ?? []
    return {
      artist: text(artist),
      track: text(title.join(' - ')),
      start: Date.UTC(Number(year), Number(month) - 1, Number(day)) || undefined,
      hours: text(row.hours)?.match(/\d+/g)?.map(Number),
    }
  },
}
