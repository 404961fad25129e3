import { list, object } from '../values.js'
import { byteLength, NAME_BYTES, type PlayRecord } from './record.js'

type Check = (value: unknown) => boolean

const string =
  (most: number, least = 0): Check =>
  (value) =>
    typeof value === 'string' &&
    value.length >= least &&
    (value.length * 3 <= most || byteLength(value) <= most)
const name = string(NAME_BYTES, 1)
const anyString = string(Number.POSITIVE_INFINITY)
const uri: Check = (value) =>
  string(8192)(value) && /^\w+:(?:\/\/)?[^\s/]\S*$/.test(value as string)
const arrayOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && list(value).every(check)
const DATETIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/

const FIELDS: [string, Check][] = Object.entries({
  artists: arrayOf((value) => {
    const { artistName, artistMbId } = object(value)
    return name(artistName) && (artistMbId === undefined || uri(artistMbId))
  }),
  artistNames: arrayOf(name),
  artistMbIds: arrayOf(anyString),
  trackMbId: uri,
  recordingMbId: uri,
  releaseMbId: uri,
  releaseName: string(NAME_BYTES),
  duration: Number.isSafeInteger,
  playedTime: (value) =>
    typeof value === 'string' && DATETIME.test(value) && !Number.isNaN(Date.parse(value)),
  isrc: anyString,
  originUri: uri,
  musicServiceUri: uri,
  submissionClientAgent: string(NAME_BYTES),
  trackDiscriminant: string(128),
  releaseDiscriminant: string(128),
} satisfies Record<string, Check>)

/** The first field that the play lexicon would not accept. The reference PDS checks none. */
export function invalidField(record: PlayRecord): string | undefined {
  if (!name(record.trackName)) return 'trackName'
  return FIELDS.find(([field, check]) => record[field] !== undefined && !check(record[field]))?.[0]
}

export { uri as isUri }
