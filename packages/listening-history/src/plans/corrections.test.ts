import { expect, test } from 'vitest'
import { file, lines, read, scrobbles, streamed } from '../exports.fixture.js'
import { writePlan } from '../index.js'
import { remotePds } from '../pds/pds.fixture.js'
import { readHistory } from '../reading/history.js'
import { recordKey } from '../records/keys.js'
import { PLAY_COLLECTION, toRecord } from '../records/record.js'
import { toStoredPlay } from '../records/stored.js'
import { MISREAD } from '../samples.fixture.js'
import { findCorrections, planCorrections } from './corrections.js'
import { missingFrom, pathsFor } from './import.js'
import { RELEASED } from './released.fixture.js'

const recordsOf = (name, submissionClientAgent = 'aloft/0.1.0') =>
  RELEASED[name].map(([rkey, playedTime, artistName, trackName]) => [
    rkey,
    { trackName, artists: [{ artistName }], playedTime, submissionClientAgent },
  ])
const storedOf = (records) =>
  [...records].map(([path, value]) => toStoredPlay(PLAY_COLLECTION, path.split('/').at(-1), value))

/** A file that holds no plays is read only beside one that does. */
const historyOf = (name) =>
  readHistory(
    [{ ...file(MISREAD[name]), found: name === 'viewing' }, file([streamed('Other', 9000)])],
    {
      timeZone: 'Europe/Paris',
    },
  )

test.each([
  ['viewing', 1],
  ['seeks', 4],
  ['channels', 3],
  ['czech', 1],
  ['log', 2],
  ['deezer', 1],
  ['skips', 1],
])(
  'what the first release wrote for %s is not written again, and %i of it can be corrected',
  async (name, wrong) => {
    const history = await historyOf(name)
    const plays = history.plays.slice(0, -1)
    const pds = await remotePds()
    for (const [rkey, value] of recordsOf(name))
      pds.records.set(`${PLAY_COLLECTION}/${rkey}`, value)
    const before = storedOf(pds.records)
    expect(missingFrom(before, plays)).toEqual([])
    const undone = pathsFor([...plays, ...history.mistakes], PLAY_COLLECTION)
    expect([...pds.records.keys()].filter((path) => !undone.has(path))).toEqual([])

    const outcome = await writePlan(pds.session, planCorrections(findCorrections(before, history)))
    expect(outcome).toMatchObject({ done: wrong, refused: [] })
    const after = storedOf(pds.records).sort((a, b) => a.start - b.start)
    expect(lines({ plays: after })).toEqual(lines({ plays }))
    expect(findCorrections(after, history)).toEqual([])
  },
)

test('a wrong record is only deleted where the repo has its play from elsewhere', async () => {
  const scrobbled = (await read([scrobbles(['Harbour', 20])])).plays
  const stored = storedOf([
    ...recordsOf('czech'),
    ...scrobbled.map((play) => [recordKey(play), toRecord(play)]),
  ])
  for (const inputs of [[MISREAD.czech], [MISREAD.czech, scrobbles(['Harbour', 20])]])
    expect(findCorrections(stored, await read(inputs))).toEqual([
      { record: stored[0], play: undefined },
    ])
})

test('records of other apps, and those outside the chosen dates or service, are left alone', async () => {
  const { deezer } = MISREAD
  expect(findCorrections(storedOf(recordsOf('deezer', 'other/1')), await read([deezer]))).toEqual(
    [],
  )
  for (const options of [{ until: Date.UTC(2024, 0) }, { service: 'spotify' }, { minSeconds: 0 }])
    expect(findCorrections(storedOf(recordsOf('deezer')), await read([deezer], options))).toEqual(
      [],
    )
})
