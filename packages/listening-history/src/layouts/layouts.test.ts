import { lacksData, readData } from '@aloft/testnet'
import { describe, expect, test } from 'vitest'
import { lines, listen, NOON, read, scrobbles, streamed, UUIDS, zip } from '../exports.fixture.js'
import { toRecord } from '../records/record.js'
import { MISREAD, table } from '../samples.fixture.js'

process.env.TZ = 'Pacific/Auckland'
const uts = NOON / 1000
const HARBOUR = ['12:00:00 Mira Vale / Harbour']

describe('Last.fm', () => {
  const track = { name: 'Harbour', artist: { '#text': 'Mira Vale' }, date: { uts: `${uts}` } }
  const row = { track: 'Harbour', artist: 'Mira Vale', album: 'Low Tide', albumId: '', date: NOON }

  test.each([
    ['eight columns', scrobbles(['Harbour', 0])],
    [
      'eight columns without their header',
      scrobbles(['Harbour', 0]).split('\r\n')[1].replace('""', '"15 Mar 2024, 12:00"'),
    ],
    ['four columns without a header', 'Mira Vale,Low Tide,Harbour,15 Mar 2024 12:00\n'],
    [
      'four columns with a header',
      'artist,album,song_title,date_time\nMira Vale,,Harbour,15 Mar 2024 12:00',
    ],
    ['ISO dates', 'Artist,Album,Title,Date\nMira Vale,,Harbour,2024-03-15T12:00:00Z'],
    ['lastfmstats CSV', `\ufeffArtist;Album;AlbumId;Track;Date#u\nMira Vale;B;;Harbour;${NOON}`],
    ['lastfmstats JSON', { username: 'u', scrobbles: [row] }],
    ['a page of the API', { recenttracks: { track: [track], '@attr': { page: '1' } } }],
    ['a page with one bare track', { recenttracks: { track } }],
    [
      'an extended page',
      { recenttracks: { track: [{ ...track, artist: { name: 'Mira Vale' } }] } },
    ],
    ['an array of pages', [{ track: [track], '@attr': {} }, { track: [] }]],
    [
      'the old archive',
      [
        {
          timestamp: { iso: '2024-03-15T12:00:00' },
          track: { name: 'Harbour', artist: { name: 'Mira Vale' } },
        },
      ],
    ],
    [
      'tabs',
      `Title\tArtist\tAlbum\tDate\tTimestamp\nHarbour\tMira Vale\tB\t15 Mar 2024, 12:00\t${uts}`,
    ],
  ])('%s', async (_, content) => {
    expect(lines(await read([content]))).toEqual(HARBOUR)
  })

  test('undated rows are counted, and never become 1970', async () => {
    const playing = { name: 'Now', artist: {}, '@attr': { nowplaying: 'true' } }
    const history = await read([
      'A,B,Playing,\nA,B,C,15 Mar 2024 12:00\nA,B,C,\nA,B,D,15 Mar 2024 12:04',
      scrobbles(['Old', 1 - uts], ['Older', 2 - uts], ['Later', 1e9]),
      { recenttracks: { track: [playing] } },
    ])
    expect(lines(history)).toEqual(['12:00:00 A / C', '12:04:00 A / D'])
    expect(history.skipped).toEqual({ undated: 5, future: 1 })
  })

  test('a track id is not passed off as a recording id', async () => {
    const [play] = (await read([scrobbles(['Harbour', 0])])).plays
    expect(toRecord(play)).toEqual({
      $type: 'fm.teal.feed.play',
      trackName: 'Harbour',
      artists: [{ artistName: 'Mira Vale', artistMbId: `mbid:${UUIDS[0]}` }],
      playedTime: '2024-03-15T12:00:00Z',
      releaseName: 'Low Tide',
      releaseMbId: `mbid:${UUIDS[1]}`,
      trackMbId: `mbid:${UUIDS[2]}`,
      musicServiceUri: 'https://www.last.fm/',
      submissionClientAgent: 'aloft/0.1.0',
    })
  })

  test('a table of totals is refused as such', async () => {
    await expect(read(['Artist;Scrobbles;Rank\nA;10;1'])).rejects.toThrow(/totals, not plays/)
  })
})

describe('Spotify', () => {
  test('only length decides what was a skip', async () => {
    const rows = [29_999, 30_000, 200_000].map((ms, n) =>
      streamed(`${ms}`, n * 600, {
        ms,
        reason_end: n ? 'fwdbtn' : null,
        skipped: true,
        offline: null,
      }),
    )
    expect((await read([rows])).plays.map((play) => play.track)).toEqual(['30000', '200000'])
    expect((await read([rows], { minSeconds: 0 })).plays).toHaveLength(3)
  })

  test('what is not public music is left out by reason, and can be listed', async () => {
    const rows = [
      streamed('Harbour', 0, { ip_addr: '192.0.2.1', new_key: 1 }),
      streamed(null, 300, { artist: null, episode_name: 'Episode 1' }),
      streamed(null, 600, { artist: null, audiobook_title: 'A Book' }),
      { ts: '2024-03-15T13:00:00Z', ms_played: 90_000 },
      streamed('Secret', 900, {
        incognito_mode: true,
        username: 'u',
        ip_addr_decrypted: '192.0.2.1',
      }),
    ]
    const listed = []
    const history = await read([rows], { onSkip: (row) => listed.push(row) })
    expect(lines(history)).toEqual(HARBOUR)
    expect(history.skipped).toEqual({ podcast: 1, audiobook: 1, 'no-track': 1, private: 1 })
    expect(listed[3]).toMatchObject({ reason: 'private', file: 'file1', row: 5, track: 'Secret' })
    expect(JSON.stringify([history, listed])).not.toContain('192.0.2.1')
    expect((await read([rows], { includePrivate: true })).plays).toHaveLength(2)
  })

  test.each([
    [0, '12:00:00'],
    [null, '12:00:00'],
    [uts - 600, '11:50:00'],
    [NOON - 600_000, '11:50:00'],
    [uts + 3600, '12:00:00'],
    [1234, '12:00:00'],
  ])('with an offline stamp of %s, a play starts at %s', async (offline_timestamp, time) => {
    const history = await read([[streamed('Harbour', 0, { offline_timestamp })]])
    expect(lines(history)).toEqual([`${time} Mira Vale / Harbour`])
  })

  test('account data is in UTC, and is told from the extended history beside it', async () => {
    const row = { endTime: '2024-03-15 13:03', artistName: 'A', trackName: 'B', msPlayed: 180_000 }
    const history = await read([
      [row, { ...row, artistName: 'Unknown Artist', trackName: 'Unknown Track' }],
      [{ endTime: row.endTime, podcastName: 'P', episodeName: 'E', msPlayed: 900_000 }],
      [streamed('Harbour', 0)],
    ])
    expect(lines(history)).toEqual([...HARBOUR, '13:00:00 A / B'])
    expect(history.skipped).toEqual({ 'no-track': 1, podcast: 1 })
  })

  test('its zip is read whatever the files are called', async () => {
    const history = await read([
      await zip({
        'MyData/endsong_0.json': [streamed('Harbour', 0)],
        'MyData/ReadMeFirst.pdf': '%PDF',
        'MyData/Userdata.json': { username: 'u' },
        '__MACOSX/MyData/._endsong_0.json': '\0\0',
      }),
    ])
    expect(lines(history)).toEqual(HARBOUR)
    expect(history.ignored.map(({ name }) => name)).toEqual(['file1/MyData/Userdata.json'])
  })
})

describe('ListenBrainz', () => {
  const artists = ['Mira Vale', 'Odo'].map((name, at) => ({
    artist_credit_name: name,
    artist_mbid: UUIDS[at],
  }))
  const mapped = listen('Harbour', 0, {
    artist_name: 'Mira Vale feat. Odo',
    recording_msid: UUIDS[0],
    additional_info: { duration_ms: 245_400 },
    mbid_mapping: { release_mbid: UUIDS[1], recording_mbid: UUIDS[2], artists },
  })
  const listens = [mapped, listen('Quay', 300, { recording_msid: UUIDS[0] })]

  test('a zip, JSON Lines, an array and an API page give the same records', async () => {
    const [one, two] = listens.map((each) => `${JSON.stringify(each)}\n`)
    const zipped = await zip({
      'user.json': { id: 1 },
      'listens/2024/3.jsonl': one,
      'listens/2024/4.jsonl': two,
    })
    for (const content of [zipped, one + two, listens, { payload: { listens } }]) {
      const records = (await read([content])).plays.map((play) => toRecord(play))
      expect(records[0]).toMatchObject({
        artists: artists.map((each) => ({
          artistName: each.artist_credit_name,
          artistMbId: `mbid:${each.artist_mbid}`,
        })),
        duration: 245,
        releaseMbId: `mbid:${UUIDS[1]}`,
        recordingMbId: `mbid:${UUIDS[2]}`,
      })
      expect(JSON.stringify(records[1])).not.toContain('mbid')
    }
  })

  test('a listen taken from a Spotify export is moved to its start', async () => {
    const additional_info = { music_service: 'spotify.com', ms_played: 200_000 }
    expect(lines(await read([[listen('Harbour', 200, { additional_info })]]))).toEqual(HARBOUR)
  })

  test('a zip without listens is an error that lists what it held', async () => {
    const zipped = await zip({
      'user.json': { id: 1 },
      'feedback.jsonl': { score: 1, track_metadata: {} },
    })
    await expect(read([zipped])).rejects.toThrow(
      /no listening history:\n.*feedback.jsonl.*\n.*user.json/,
    )
  })
})

describe('Apple Music', () => {
  const segment = (song, time, ms, reason = 'NATURAL_END_OF_TRACK', rest = {}) => ({
    'Content Name': song,
    'Artist Name': 'Mira Vale',
    'Event Start Timestamp': time && `2024-03-15T${time}.876Z`,
    'Play Duration Milliseconds': ms,
    'Media Duration In Milliseconds': '288426.0',
    'End Reason Type': reason,
    'Event Type': 'PLAY_END',
    'Item Type': '',
    ...rest,
  })

  test('segments become plays, under any order of rows and columns', async () => {
    const rows = [
      segment('Harbour', '12:03:00', 20_000),
      segment('Harbour', '12:00:00', 20_000, 'PLAYBACK_MANUALLY_PAUSED'),
      segment('Harbour', '12:04:00', 288_000),
      segment('Harbour', '12:04:10', 0, '', { 'Event Type': 'LYRIC_DISPLAY' }),
      segment('Buy now', '12:10:00', 40_000, '', { 'Item Type': 'AD' }),
      segment('Quay', '12:11:00', -4000),
      segment('Quay', '', 90_000),
      segment('Quay', 'never', 90_000),
    ]
    for (const columns of [Object.keys(rows[0]), Object.keys(rows[0]).reverse()]) {
      const history = await read([table(rows, columns)])
      expect(lines(history)).toEqual([...HARBOUR, '12:04:00 Mira Vale / Harbour'])
      expect(history.plays[0].duration).toBe(288)
      expect(history.skipped).toEqual({
        continued: 1,
        'not-music': 2,
        short: 1,
        undated: 1,
        unreadable: 1,
      })
    }
  })

  test('a stretch that was jumped over is not heard, and does not move the start', async () => {
    const history = await read([MISREAD.seeks])
    expect(lines(history)).toEqual(
      ['12:10:00 Quay', '12:10:50 Tide', '12:20:00 Rope', '12:30:00 Mast'].map((line) =>
        line.replace(' ', ' Mira Vale / '),
      ),
    )
    expect(history.skipped).toEqual({ continued: 8, short: 1 })
  })

  test('where artists share a title, the day and hour in the daily tracks decide', async () => {
    const times = ['15T09:10', '15T21:59', '16T07:00', '17T12:00']
    const activity = [
      'Song Name,Event Start Timestamp',
      ...times.map((time) => `Intro,2024-03-${time}:00Z`),
    ]
    const daily = [
      'Date Played,Hours,Track Description',
      '20240315,"8, 9",A - Intro',
      '20240315,21,B - Intro',
      '20240316,8,C - Intro',
      '20240317,12,A - Intro',
      '20240317,12,B - Intro',
    ]
    const history = await read([activity.join('\n'), daily.join('\n')])
    expect(history.plays.map((play) => play.artist)).toEqual(['A', 'B', 'C'])
    expect(history.warnings).toEqual([expect.stringMatching(/for 1 of.*several in the same hour/)])
  })

  test('without an artist column, artists come from the daily tracks or not at all', async () => {
    const activity =
      'Song Name,Event Start Timestamp\nHarbour,2024-03-15T12:00:00Z\nIntro,2024-03-15T12:05:00Z'
    const daily =
      'Date Played,Track Description\n20240315,Mira Vale - Harbour\n20240315,A - Intro\n20240315,B - Intro'
    const alone = await read([activity])
    expect(alone).toMatchObject({ plays: [], skipped: { 'no-artist': 2 } })
    expect(alone.warnings[0]).toMatch(/names no artist/)
    const nested = await zip({ 'Services.zip': await zip({ 'a.csv': activity, 'b.csv': daily }) })
    expect(lines(await read([nested]))).toEqual(HARBOUR)
  })
})

describe.skipIf(lacksData('exports'))('real exports', () => {
  test.each([
    ['Streaming_History_Audio_2026.json', 1139, 778, 354],
    ['StreamingHistory.json', 4899, 4146, 753],
    ['lastfmstats-user.csv', 19, 19],
    ['lastfmstats-user.json', 6, 6],
    ['recenttracks-user-1749776100.json', 10, 10],
    ['listenbrainz_user_1749780844.zip', 5, 5],
  ])('%s', async (name, rows, plays, short) => {
    const history = await read([readData(`exports/${name}`)])
    expect([history.read, history.plays.length, history.skipped.short]).toEqual([
      rows,
      plays,
      short,
    ])
  })

  test.each([
    ['its stamped start', (row) => row.offline_timestamp],
    ['its end less its length', (row) => Math.round((Date.parse(row.ts) - row.ms_played) / 1000)],
  ])('each Spotify play merges with a scrobble at %s', async (_, startOf) => {
    const spotify = readData('exports/Streaming_History_Audio_2026.json')
    const twins = JSON.parse(spotify.toString())
      .filter((row) => row.master_metadata_track_name && row.ms_played >= 30_000)
      .map((row) => ({
        track: row.master_metadata_track_name,
        artist: row.master_metadata_album_artist_name,
        date: startOf(row),
      }))
    const history = await read([spotify, { scrobbles: twins }])
    expect([history.plays.length, history.skipped.merged]).toEqual([778, 778])
  })
})
