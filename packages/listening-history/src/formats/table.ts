import Papa from 'papaparse'
import { InputError } from '../errors.js'
import { inMiB, LIMITS } from '../limits.js'
import { outgrowing } from './text.js'

/** Typed by hand, a table may have a space between each delimiter and the quote after it. */
export function delimitersFor(head: string): string[] {
  return [',', ';', '\t', '|'].map((mark) =>
    head.includes(`"${mark} "`) && !head.includes(`${mark}"`) ? `${mark} ` : mark,
  )
}

interface Parsed {
  data: string[][]
  errors: unknown[]
  meta: { cursor: number }
}

function parse(text: string, delimiter: string, more: boolean): Parsed {
  return new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, more)
}

/** With `more`, an unfinished last row is left in `rest`. */
export function splitRows(
  raw: string,
  delimiter: string,
  more: boolean,
): { rows: string[][]; rest: string } {
  // A last \r may be half of a line break.
  let text = raw.replace(more ? /\r\n|\r(?!$)/g : /\r\n?/g, '\n')
  const unfinished = more ? text.slice(text.lastIndexOf('\n') + 1) : ''
  text = text.slice(0, text.length - unfinished.length)
  const { data, errors, meta } = parse(text, delimiter, more)
  if (errors.length === 0) return { rows: data, rest: text.slice(meta.cursor) + unfinished }

  // A title such as `"Heroes" (live)` in a file that does not quote must not swallow later rows.
  const rows = text
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => {
      const alone = parse(line, delimiter, false)
      return alone.errors.length ? line.split(delimiter) : (alone.data[0] ?? [])
    })
  return { rows, rest: unfinished }
}

/** A row's cells are valid only during its call. */
export async function readTableRows(
  chunks: AsyncIterable<string>,
  delimiter: string,
  onRow: (cells: string[]) => void,
): Promise<void> {
  let text = ''
  for await (const chunk of outgrowing(chunks, () => text.length)) {
    const { rows, rest } = splitRows(text + chunk, delimiter, true)
    for (const cells of rows) {
      onRow(cells)
      // V8 may decide to put rows among its long-lived objects, where each would keep its chunk alive.
      cells.length = 0
    }
    text = rest
    if (text.length > LIMITS.rowChars)
      throw new InputError(`a row is larger than ${inMiB(LIMITS.rowChars)}. Is a quote left open?`)
  }
  for (const cells of splitRows(text, delimiter, false).rows) onRow(cells)
}

/** Without the empty cells that a spreadsheet adds at the end. */
export function widthOf(cells: string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1
}
