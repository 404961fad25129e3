import { InputError, NoRows, NotAnExport, quoted, UnreadableRow } from '../errors.js'
import { readJsonRows } from '../formats/json.js'
import { readTableRows, widthOf } from '../formats/table.js'
import { AmbiguousDate, type Times } from '../formats/times.js'
import { objectLayouts, rowsIn, type TableShape, tableShapeOf } from '../layouts/detect.js'
import type { Entry, Layout } from '../layouts/layout.js'
import { scrobblerLogShapeOf } from '../layouts/scrobbler-log.js'
import { readTakeoutPage } from '../layouts/takeout-page.js'
import { youTubePage } from '../layouts/youtube.js'
import type { Row } from '../values.js'

const HEAD_CHARS = 64 * 1024
/** How many JSON objects may go unrecognised before the file is given up. */
const STRANGERS = 50

export interface RowSink {
  /** Told before each row, so that it can turn a layout down before any row counts. */
  layout(layout: Layout): void
  entry(layout: Layout, entry: Entry, row: number): void
  unreadable(why: string, row: number): void
  blank(): void
  /** What the first release made of a row of a file that holds no plays. */
  mistake(entry: Entry): void
}

type Text = AsyncIterable<string>
type ReadRow = (layout: Layout, row: Row, at: number) => void

/** Tells a file's layout from its text, and hands each row to `sink`. */
export async function readExportFile(
  chunks: AsyncGenerator<string>,
  times: Times,
  sink: RowSink,
): Promise<void> {
  let head = ''
  while (head.length < HEAD_CHARS) {
    const { value, done } = await chunks.next()
    if (done) break
    head += value
  }
  async function* whole(): AsyncGenerator<string> {
    yield head
    yield* chunks
  }
  const start = head.slice(0, HEAD_CHARS)
  if (/^\s*(?:\{\s*["}]|\[\s*(?:[[\]{]|null\b|$))/.test(head))
    return readRows(times, sink, (read) => readJson(start, whole(), read, sink))
  if (/^\s*<(?:!doctype|html|div)/i.test(head)) {
    let at = 0
    return readRows(times, sink, (read) =>
      readTakeoutPage(whole(), (row) => read(youTubePage, row, ++at)),
    )
  }

  if (!head.trim()) throw new NoRows('it is empty')
  const shape = scrobblerLogShapeOf(start) ?? tableShapeOf(start)
  if (shape && !shape.isMirage)
    return readRows(times, sink, (read) => readTable(shape, whole(), read, sink))
  if (shape) await noteMistakes(shape, whole(), times, sink)
  throw new NotAnExport(whyNoTable(start))
}

/** A row whose date is ambiguous waits for the rest of its file, which may settle the order. */
async function readRows(
  times: Times,
  sink: RowSink,
  readAll: (read: ReadRow) => Promise<void>,
): Promise<void> {
  const ambiguous: [Layout, Row, number][] = []
  function read(layout: Layout, row: Row, at: number, lastTry = false): void {
    sink.layout(layout)
    try {
      sink.entry(layout, layout.read(row, times), at)
    } catch (error) {
      if (error instanceof UnreadableRow) sink.unreadable(error.message, at)
      else if (error instanceof AmbiguousDate && !lastTry) ambiguous.push([layout, row, at])
      else if (error instanceof AmbiguousDate) throw new InputError(`row ${at}: ${error.message}`)
      else throw error
    }
  }
  await readAll(read)
  for (const [layout, row, at] of ambiguous) read(layout, row, at, true)
}

async function readJson(head: string, text: Text, read: ReadRow, sink: RowSink): Promise<void> {
  const layoutOf = objectLayouts(head)
  let at = 0
  let first: Row | undefined
  let recognised = false
  const unknown = (): Error =>
    first
      ? new NotAnExport(
          `its JSON has the keys ${quoted(Object.keys(first).join(', '))}, which are those of no known export`,
        )
      : new NoRows('it holds no rows')
  const stranger = (row: number): void => sink.unreadable('it is not a listen', row)

  try {
    await readJsonRows(text, (value) => {
      for (const row of rowsIn(value)) {
        at++
        first ??= row
        const layout = layoutOf(row)
        if (layout && !recognised) {
          recognised = true
          sink.layout(layout)
          for (let before = 1; before < at; before++) stranger(before)
        }
        if (layout) read(layout, row, at)
        else if (recognised) stranger(at)
        else if (at >= STRANGERS) throw unknown()
      }
    })
  } catch (error) {
    throw first && !recognised && error instanceof InputError ? unknown() : error
  }
  if (!recognised) throw unknown()
}

async function readTable(
  shape: TableShape,
  text: Text,
  read: ReadRow,
  sink: RowSink,
): Promise<void> {
  let at = 0
  await readTableRows(text, shape.delimiter, (cells) => {
    if (++at <= shape.preamble) return
    if (widthOf(cells) === 0) return sink.blank()
    try {
      const row = shape.toRow(cells)
      if (row) read(shape.layout, row, at)
    } catch (error) {
      if (!(error instanceof UnreadableRow)) throw error
      sink.layout(shape.layout)
      sink.unreadable(error.message, at)
    }
  })
}

/** The first release took such a table for plays, and a repo may still hold them. */
async function noteMistakes(
  shape: TableShape,
  text: Text,
  times: Times,
  sink: RowSink,
): Promise<void> {
  const noting: RowSink = {
    ...sink,
    layout() {},
    unreadable: sink.blank,
    entry: (_, entry) => sink.mistake(entry),
  }
  try {
    await readRows(times, noting, (read) => readTable(shape, text, read, noting))
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
}

function whyNoTable(head: string): string {
  const line = /\S.*/.exec(head)?.[0] ?? ''
  if (/\bscrobbles\b.*\brank\b|\brank\b.*\bscrobbles\b/i.test(line))
    return 'it holds totals, not plays. On lastfmstats.com, export the scrobbles themselves'
  return `it begins ${quoted(line)}, like no known export. A table needs a header that names its artist, track and date columns`
}
