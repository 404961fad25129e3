import { quoted, UnreadableRow } from '../errors.js'
import { delimitersFor, splitRows, widthOf } from '../formats/table.js'
import { mbid, object, type Row } from '../values.js'
import { appleDailyTracks, applePlayActivity } from './apple.js'
import { deezer } from './deezer.js'
import { hasLastfmHeader, hasLastfmRows, holdsPlays, timeIn } from './evidence.js'
import { lastfmApi, lastfmArchive } from './lastfm.js'
import { headerKey, type Layout } from './layout.js'
import { listenBrainz } from './listenbrainz.js'
import { spotifyAccount, spotifyExtended } from './spotify.js'
import { guessedObjects, guessedTable, lastfmTable } from './table.js'
import { youTubeMusic } from './youtube.js'

/** The loosest comes last. */
const LAYOUTS = [
  spotifyExtended,
  spotifyAccount,
  listenBrainz,
  youTubeMusic,
  applePlayActivity,
  appleDailyTracks,
  deezer,
  lastfmApi,
  lastfmArchive,
  guessedTable,
]

/** The fields of a table without a header, in order. */
const HEADERLESS_FIELDS: string[][] = [
  ['artist', 'album', 'track', 'date'],
  ['artist', 'album', 'albumId', 'track', 'date'],
  ['uts', 'date', 'artist', 'artistId', 'album', 'albumId', 'track', 'trackId'],
]

/** How far down a table its header or first row may be. */
const ROWS_SEARCHED = 30
const ROWS_JUDGED = 200

/** Tells the layout of each object in a JSON file that begins with `head`. */
export function objectLayouts(head: string): (row: Row) => Layout | undefined {
  const loose = /"scrobbles"\s*:\s*\[|"uts"\s*:/.test(head) ? lastfmTable : guessedObjects
  return (row) => {
    const layout = LAYOUTS.find((each) => each.recognises(row))
    return layout === guessedTable ? loose : layout
  }
}

/** The rows in a JSON object: those of an API's page, or else itself. */
export function rowsIn(value: unknown): Row[] {
  const outer = object(value)
  const page = object(outer.recenttracks ?? outer.payload ?? outer)
  const isPage = 'recenttracks' in outer || '@attr' in page || Array.isArray(page.track)
  const inner = (isPage ? page.track : undefined) ?? page.listens ?? page.scrobbles
  return typeof inner === 'object' && inner ? [inner].flat().map(object) : [outer]
}

export interface TableShape {
  layout: Layout
  delimiter: string
  /** The rows before the data: any title, and the header. */
  preamble: number
  /** It has a date where a table of plays has one, and nothing else in common with such a table. */
  isMirage?: boolean
  /** Undefined for a header that is repeated where two files were joined. */
  toRow(cells: string[]): Row | undefined
}

export function tableShapeOf(head: string): TableShape | undefined {
  const readings = delimitersFor(head).map((delimiter) => ({
    delimiter,
    rows: splitRows(head, delimiter, false).rows.slice(0, ROWS_JUDGED),
  }))
  for (let at = 0; at < ROWS_SEARCHED; at++) {
    for (const { delimiter, rows } of readings) {
      const shape = shapeUnder(rows[at] ?? [], rows.slice(at + 1))
      if (shape) return { ...shape, delimiter, preamble: at + 1 }
    }
  }
  const shapes = readings.flatMap(({ delimiter, rows }) =>
    HEADERLESS_FIELDS.flatMap((fields) => {
      const shape = shapeWithoutHeader(rows, fields)
      return shape ? { ...shape, delimiter } : []
    }),
  )
  return shapes.find((shape) => !shape.isMirage) ?? shapes[0]
}

function shapeWithoutHeader(
  rows: string[][],
  fields: string[],
): Omit<TableShape, 'delimiter'> | undefined {
  const cell = (cells: string[], field: string): string =>
    cells[fields.indexOf(field)]?.trim() ?? ''
  const first = rows.slice(0, ROWS_SEARCHED).findIndex((cells) => timeIn(cell(cells, 'date')))
  const sample = rows[first]
  if (!sample || (cell(sample, 'albumId') && !mbid(cell(sample, 'albumId')))) return undefined
  // Under a header, any table with a date in that place would pass for plays. One in another
  // language is known by its album column.
  const headerAt = rows.slice(0, first).findLastIndex((cells) => /\p{L}/u.test(cell(cells, 'date')))
  const isAlbum = (field: string): boolean =>
    /^(?:[aá]lbum|альбом)/.test(headerKey(cell(rows[headerAt] ?? [], field)))
  if (headerAt >= 0 && !isAlbum('album')) return undefined

  const columns = fields.map((field, at): [string, number] => [field, at])
  const width = Math.max(fields.length, widthOf(sample))
  // Above the first dated row, a full row is a track that was playing, and any other a title.
  const preamble = rows.findIndex((cells, at) => at > headerAt && widthOf(cells) >= 3)
  const lines = rows.slice(Math.max(0, preamble)).filter(widthOf)
  const judged = lines.map((cells) => pick(columns, cells))
  return {
    layout: hasLastfmRows(judged, width) ? lastfmTable : guessedTable,
    preamble,
    isMirage: isAlbum('artist') || !holdsPlays(lines, judged, fields.length, width),
    toRow: (cells) => pick(columns, cells, width),
  }
}

function shapeUnder(
  header: string[],
  below: string[][],
): Pick<TableShape, 'layout' | 'toRow'> | undefined {
  const keys = header.map(headerKey)
  for (const layout of LAYOUTS) {
    const columns: [string, number][] = []
    for (const [field, names] of Object.entries(layout.columns ?? {})) {
      const at = names.map((name) => keys.indexOf(name)).find((index) => index >= 0)
      if (at !== undefined && !columns.some(([, taken]) => taken === at)) columns.push([field, at])
    }
    if (!layout.recognises(pick(columns, header))) continue
    const isHeader = (cells: string[]): boolean =>
      columns.every(([, at]) => cells[at] !== undefined && headerKey(cells[at]) === keys[at])
    const judged = below.filter((cells) => !isHeader(cells)).map((cells) => pick(columns, cells))
    return {
      layout: layout.isGuess && hasLastfmHeader(header, judged) ? lastfmTable : layout,
      toRow: (cells) => (isHeader(cells) ? undefined : pick(columns, cells, header.length)),
    }
  }
  return undefined
}

function pick(columns: [string, number][], cells: string[], width = cells.length): Row {
  if (widthOf(cells) > width)
    throw new UnreadableRow(
      `it has ${widthOf(cells)} cells where ${width} are expected, from ${quoted(cells[0])} on`,
    )
  const row: Row = {}
  for (const [field, at] of columns) row[field] = cells[at] || undefined
  return row
}
