import { lacksData, readData } from '@aloft/testnet'
import { Lexicons } from '@atproto/lexicon'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { listen, manyPlays, NOON, read, streamed, UUIDS } from '../exports.fixture.js'
import { recordKey } from './keys.js'
import { ALPHA_COLLECTION, PLAY_COLLECTION, toRecord } from './record.js'
import { fromAlpha } from './stored.js'
import { invalidField } from './validate.js'

test('a key is a TID of the second at which the play began, and never changes', () => {
  const play = { artist: 'Mira Vale', track: 'Harbour', start: NOON }
  const key = recordKey(play)
  expect(key).toBe('3knqazp74ppy6')
  const bits = [...key].reduce(
    (sum, digit) => sum * 32n + BigInt('234567abcdefghijklmnopqrstuvwxyz'.indexOf(digit)),
    0n,
  )
  expect(Number((bits >> 10n) / 1_000_000n)).toBe(NOON / 1000)
  expect(recordKey({ ...play, track: 'HARBOUR (feat. Odo)' })).toBe(key)
  expect(new Set(manyPlays(1000, { start: NOON }).map((each) => recordKey(each))).size).toBe(1000)
})

test('a name too long for the lexicon is cut between characters', async () => {
  const { plays } = await read([[streamed('音'.repeat(86), 0, { artist: '👩‍🎤'.repeat(30) })]])
  expect(plays[0]).toMatchObject({ track: `${'音'.repeat(84)}…`, artist: `${'👩‍🎤'.repeat(23)}…` })
})

test('the alpha name gets the older fields', async () => {
  const record = toRecord((await read([[streamed('Harbour', 0)]])).plays[0], ALPHA_COLLECTION)
  expect(record).toMatchObject({
    $type: ALPHA_COLLECTION,
    originUrl: 'https://open.spotify.com/track/abc123',
    musicServiceBaseDomain: 'spotify.com',
  })
  expect(Object.keys(record).join()).not.toMatch(/Uri/)
})

test('an alpha record is moved with its fields renamed and its ids made URIs', () => {
  const alpha = {
    $type: ALPHA_COLLECTION,
    trackName: 'Harbour',
    artistNames: ['Mira Vale'],
    artistMbIds: [UUIDS[0]],
    releaseMbId: UUIDS[1],
    recordingMbId: '',
    originUrl: 'https://example.com/1',
    musicServiceBaseDomain: 'last.fm',
    mood: 'calm',
  }
  expect(fromAlpha(alpha)).toEqual({
    $type: PLAY_COLLECTION,
    trackName: 'Harbour',
    artists: [{ artistName: 'Mira Vale', artistMbId: `mbid:${UUIDS[0]}` }],
    releaseMbId: `mbid:${UUIDS[1]}`,
    originUri: 'https://example.com/1',
    musicServiceUri: 'https://www.last.fm/',
    mood: 'calm',
  })
})

describe.skipIf(lacksData('teal-lexicon'))('the published lexicon', () => {
  const lexicons = () =>
    new Lexicons(
      ['play', 'defs'].map((name) => JSON.parse(readData(`teal-lexicon/${name}.json`).toString())),
    )

  async function expectValidRecords(files, atLeast) {
    const { plays } = await read(files)
    expect(plays.length).toBeGreaterThan(atLeast)
    const judge = lexicons()
    for (const record of plays.map((play) => toRecord(play))) {
      judge.assertValidRecord(PLAY_COLLECTION, record)
      expect(invalidField(record)).toBeUndefined()
    }
  }

  test.skipIf(lacksData('exports'))('accepts every record made from the real exports', async () => {
    const names = [
      'Streaming_History_Audio_2026.json',
      'recenttracks-user-1749776100.json',
      'lastfmstats-user.csv',
      'listenbrainz_user_1749780844.zip',
    ]
    await expectValidRecords(
      names.map((name) => readData(`exports/${name}`)),
      700,
    )
  })

  test('accepts every record made from any text', async () => {
    const odd = fc
      .sample(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), { seed: 8, numRuns: 200 })
      .map((text, n) =>
        listen(text, n * 300, {
          artist_name: text,
          release_name: text,
          additional_info: { origin_url: text, isrc: text },
        }),
      )
    await expectValidRecords([odd], 150)
  })

  test.each([
    ['trackName', ''],
    ['trackName', '音'.repeat(86)],
    ['artists', [{ artistName: 'A', artistMbId: UUIDS[0] }]],
    ['releaseMbId', UUIDS[0]],
    ['duration', 1.5],
    ['playedTime', '2024-03-15 12:00'],
    ['originUri', 'not a uri'],
  ])('refuses the %s that our own check refuses', (field, value) => {
    const record = { $type: PLAY_COLLECTION, trackName: 'A', [field]: value }
    expect(invalidField(record)).toBe(field)
    expect(() => lexicons().assertValidRecord(PLAY_COLLECTION, record)).toThrow(field)
  })
})
