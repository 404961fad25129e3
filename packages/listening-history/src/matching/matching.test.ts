import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  lines,
  listen,
  manyPlays,
  NOON,
  read,
  scrobbles,
  streamed,
  UUIDS,
} from '../exports.fixture.js'
import { overviewOf } from '../overview.js'
import { missingFrom } from '../plans/import.js'
import { findDuplicates } from '../plans/upkeep.js'
import { isoTime } from '../play.js'
import { recordKey } from '../records/keys.js'
import { ALPHA_COLLECTION, PLAY_COLLECTION, toRecord } from '../records/record.js'
import { toStoredPlay } from '../records/stored.js'
import { MISREAD, stretch, table } from '../samples.fixture.js'
import { mergeSources } from './merge.js'

let keys = 0
function stored(trackName, seconds, fields = {}, collection = PLAY_COLLECTION) {
  const playedTime = isoTime(NOON + seconds * 1000)
  const record = { trackName, artists: [{ artistName: 'Mira Vale' }], playedTime, ...fields }
  return toStoredPlay(collection, `key${keys++}`, record)
}

describe('within the input', () => {
  test('a row in two files is one play, and two songs at one time are two', async () => {
    const history = await read([
      [streamed('Harbour', 0), streamed('Quay', 0)],
      [streamed('Harbour', 0), streamed('Quay', 3)],
    ])
    expect(history.plays.map((play) => play.track).sort()).toEqual(['Harbour', 'Quay'])
    expect(history.skipped).toEqual({ duplicate: 2 })
  })

  test('one listen seen by three services has the best fields of each', async () => {
    const history = await read([
      scrobbles(['Harbour', 2]),
      [listen('harbour', -1, { additional_info: { duration: 420, recording_mbid: UUIDS[0] } })],
      [streamed('Harbour', 0, { ms: 420_000 })],
    ])
    expect(history.plays.map((play) => toRecord(play))).toMatchObject([
      {
        trackName: 'Harbour',
        playedTime: '2024-03-15T12:00:00Z',
        duration: 420,
        releaseMbId: `mbid:${UUIDS[1]}`,
        recordingMbId: `mbid:${UUIDS[0]}`,
        originUri: 'https://open.spotify.com/track/abc123',
        musicServiceUri: 'https://open.spotify.com/',
      },
    ])
    expect(history.skipped).toEqual({ merged: 2 })
  })

  test.each([
    [1, 'Song (feat. X)', 'A', 'Song', 'A'],
    [1, 'Song - 2011 Remaster', 'A', 'Song (Remastered)', 'A'],
    [1, 'Song', 'A', 'Song', 'A feat. X'],
    [1, 'Don’t', 'Zoë & Odo', "DON'T", 'Zoe and Odo'],
    [1, 'ＹＯＲＵ', 'A', 'yoru', 'A'],
    [1, 'Звезда', 'Kino', 'ЗВЕЗДА', 'Кино'],
    [1, '÷', '!!!', '÷', '!!!'],
    [2, '夜に駆ける', '米津', 'Звезда', 'Кино'],
    [2, 'かき', '米津', 'がき', '米津'],
    [2, '÷', 'A', '×', 'A'],
    [2, 'Song - Live', 'A', 'Song', 'A'],
    [2, 'Intro', 'A', 'Intro', 'B'],
    [2, '序', '米津', '序', '美波'],
  ])(
    '%i from "%s" by %s and "%s" by %s, across a minute',
    async (count, track, artist, other, by) => {
      const history = await read([[streamed(track, 59, { artist })], scrobbles([other, 61, by])])
      expect(history.plays).toHaveLength(count)
    },
  )

  test('a name that lost its comma takes it back from the other source', async () => {
    const history = await read([
      'Odo The Third,B,Harbour,15 Mar 2024 12:00',
      scrobbles(['Harbour', 41, 'Odo, The Third']),
    ])
    expect(lines(history)).toEqual(['12:00:41 Odo, The Third / Harbour'])
  })

  test('true repeats stay, whichever source saw them', async () => {
    const brief = [0, 45, 90].map((at) => streamed('Jingle', at, { ms: 45_000 }))
    expect((await read([brief, scrobbles(['Jingle', 46])])).plays).toHaveLength(3)
    expect(
      (await read([[streamed('Harbour', 0)], scrobbles(['Harbour', 200])])).plays,
    ).toHaveLength(2)
  })

  test('any two views of one history merge to it, and are then all in the repo', async () => {
    const step = fc.record({
      track: fc.constantFrom('Harbour', '夜', 'Звезда'),
      length: fc.integer({ min: 160, max: 400 }),
      seenBy: fc.constantFrom('spotify', 'lastfm', 'both'),
      drift: fc.integer({ min: -20, max: 20 }),
    })
    const property = fc.asyncProperty(fc.array(step, { maxLength: 25 }), async (steps) => {
      const [spotify, lastfm] = [[streamed('First', -900)], [['First', -900]]]
      let at = 0
      for (const { track, length, seenBy, drift } of steps) {
        if (seenBy !== 'lastfm') spotify.push(streamed(track, at, { ms: length * 1000 }))
        if (seenBy !== 'spotify') lastfm.push([track, at + drift])
        at += length + 120
      }
      const { plays } = await read([scrobbles(...lastfm), spotify])
      expect(plays.map((play) => play.track)).toEqual(['First', ...steps.map((each) => each.track)])
      const earlier = (await read([scrobbles(...lastfm)])).plays
      const repo = earlier.map((play) =>
        toStoredPlay(PLAY_COLLECTION, recordKey(play), toRecord(play)),
      )
      expect(missingFrom(repo, plays)).toHaveLength(plays.length - earlier.length)
    })
    await fc.assert(property, { seed: 8, numRuns: 60 })
  })

  test('more plays than a call has room for arguments are merged and summed up', () => {
    const plays = mergeSources([manyPlays(140_000, { track: 'Harbour' })], expect.unreachable)
    const { periods, topArtists } = overviewOf(plays)
    expect(periods[0]).toEqual({ period: '2024-03', plays: 16.5 * 360 })
    expect(topArtists).toEqual([{ artist: 'Mira Vale', plays: 140_000 }])
  })
})

describe('against the repo', () => {
  test('a live scrobble covers its row, and not the repeat after it', async () => {
    const row = { artistName: 'Mira Vale', trackName: 'Harbour', msPlayed: 200_000 }
    const { plays } = await read([
      ['12:03', '12:07'].map((end) => ({ ...row, endTime: `2024-03-15 ${end}` })),
    ])
    expect(missingFrom([stored('Harbour', 23)], plays)).toEqual([plays[1]])
  })

  test('records of every age count, however their time is spelt', async () => {
    const { plays } = await read([scrobbles(['A', 0], ['B', 300], ['C', 600], ['D', 900])])
    const repo = [
      stored('A', 0, { playedTime: '2024-03-15T14:00:00+02:00' }),
      stored('B', 304, { artists: undefined, artistNames: ['Mira Vale'] }, ALPHA_COLLECTION),
      stored('C', 600, { artists: undefined }),
      stored('D', 0, { playedTime: undefined }),
    ]
    expect(missingFrom(repo, plays).map((play) => play.track)).toEqual(['D'])
  })

  test("Malachite's Spotify records, stamped at their end, are recognised", async () => {
    const malachite = {
      submissionClientAgent: 'malachite/v0.19.2',
      musicServiceUri: 'https://open.spotify.com/',
    }
    const repo = [200, 400].map((end) => stored('Harbour', end, malachite))
    const { plays } = await read([[0, 200, 400].map((at) => streamed('Harbour', at))])
    expect(missingFrom(repo, plays)).toEqual([plays[2]])
    const scrobbled = [0, 200, 400].map((at) => stored('Harbour', at))
    expect(findDuplicates([...repo, ...scrobbled])).toEqual(
      repo.map((twin, at) => ({ keep: scrobbled[at], remove: [twin] })),
    )
    expect(
      missingFrom(repo, (await read([scrobbles(['Harbour', 0], ['Harbour', 200])])).plays),
    ).toEqual([])
  })

  const fromMalachite = (host, artistName = 'Mira Vale') => ({
    submissionClientAgent: 'malachite/v0.19.2',
    musicServiceUri: `https://${host}/`,
    artists: [{ artistName }],
  })
  const asWritten = (play) => toStoredPlay(PLAY_COLLECTION, recordKey(play), toRecord(play))

  test("Malachite's Apple records, one at the end of each segment, are recognised", async () => {
    const { plays } = await read([
      table([
        stretch('Harbour', '12:00:00', 200_000),
        stretch('Harbour', '12:03:20', 200_000),
        stretch('Quay', '12:10:00', 100_000, 'PLAYBACK_MANUALLY_PAUSED'),
        stretch('Quay', '12:40:00', 100_000),
        stretch('Tide', '12:50:00', 200_000),
      ]),
    ])
    const repo = [
      ['Harbour', 200],
      ['Harbour', 400],
      ['Quay', 700],
      ['Quay', 2500],
    ].map(([track, end]) => stored(track, end, fromMalachite('music.apple.com')))
    expect(missingFrom(repo, plays)).toEqual([plays[3]])
    const found = findDuplicates([...repo, ...plays.map(asWritten)])
    expect(found.flatMap(({ remove }) => remove)).toEqual(repo.slice(0, 3))
  })

  test("Malachite's YouTube records, under their channels, are recognised", async () => {
    const { plays } = await read([MISREAD.channels])
    const repo = MISREAD.channels.map(({ title, subtitles }, at) =>
      stored(
        title.slice('Watched '.length),
        at * 600,
        fromMalachite('music.youtube.com', subtitles[0].name),
      ),
    )
    expect([plays.length, missingFrom(repo, plays)]).toEqual([3, []])
    const found = findDuplicates([...repo, ...plays.map(asWritten)])
    expect(found.flatMap(({ remove }) => remove)).toEqual(repo.toSpliced(2, 1))
  })

  test('duplicates are a run from one writer or twins from two, and the fullest stays', () => {
    const run = Array.from({ length: 10 }, (_, n) => stored('Stuck', n * 30))
    const fuller = stored('Twin', 1003, { submissionClientAgent: 'other/1', releaseName: 'B' })
    const twin = stored('Twin', 1000)
    const repeats = [0, 35, 70].map((at) => stored('Jingle', 2000 + at, { duration: 35 }))
    const undated = [1, 2].map(() => stored('Old', 0, { playedTime: undefined }))
    const again = [3000, 3075].map((at) => stored('Again', at))
    expect(findDuplicates([...run, twin, fuller, ...repeats, ...undated, ...again])).toEqual([
      { keep: run[0], remove: run.slice(1) },
      { keep: fuller, remove: [twin] },
    ])
  })
})
