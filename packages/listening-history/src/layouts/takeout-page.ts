// The HTML form of Takeout's history, which is what Google sends unless JSON is chosen.
import { NotAnExport } from '../errors.js'
import { parseMarkup } from '../formats/markup.js'
import { LIMITS } from '../limits.js'
import type { Row } from '../values.js'

/** The page begins with about 140 KB of styles. */
const CHARS_SEARCHED = 2 << 20
const MOST_LINES = 8
const ZONE = /\s((?:GMT|UTC)[-+−][\d:]+|(?![AP]M$)\p{Lu}{2,5})$/u

interface Line {
  text: string
  href?: string
  /** The part of the text that is the link. */
  linked: string
}

interface Activity {
  /** The lines of the header, the body, and the cells after those. */
  cells: Line[][]
}

/** Calls `onRow` with each YouTube activity, in the shape that the JSON form gives it. */
export async function readTakeoutPage(
  chunks: AsyncIterable<string>,
  onRow: (row: Row) => void,
): Promise<void> {
  let activity: Activity | undefined
  let line: Line | undefined
  let isInLink = false
  let found = false
  let chars = 0
  const unknown = (): Error =>
    new NotAnExport(
      "it is a web page, but not Takeout's YouTube history, which is read as HTML or JSON",
    )

  function finish(): void {
    const row = activity && rowOf(activity)
    found ||= row !== undefined
    if (row) onRow(row)
  }
  function newLine(cell: Line[] | undefined): void {
    line = cell && cell.length < MOST_LINES ? { text: '', linked: '' } : undefined
    if (line) cell?.push(line)
  }
  async function* searched(): AsyncGenerator<string> {
    for await (const chunk of chunks) {
      yield chunk
      chars += chunk.length
      if (!found && chars > CHARS_SEARCHED) throw unknown()
    }
  }

  const parsing = parseMarkup(searched(), 'html', {
    open(tag, { class: classes = '', href }) {
      if (classes.includes('outer-cell')) {
        finish()
        activity = { cells: [] }
        line = undefined
      } else if (
        /header-cell|content-cell/.test(classes) &&
        activity &&
        activity.cells.length < MOST_LINES
      ) {
        activity.cells.push([])
        newLine(activity.cells.at(-1))
      } else if (tag === 'br') newLine(activity?.cells.at(-1))
      else if (tag === 'a' && line) {
        line.href ??= href
        isInLink = true
      }
    },
    text(text) {
      if (!line || line.text.length > LIMITS.rowChars) return
      line.text += text
      if (isInLink) line.linked += text
    },
    close(tag) {
      if (tag === 'a') isInLink = false
      if (tag === 'div') line = undefined
    },
  })
  for await (const _ of parsing);
  finish()
  if (!found) throw unknown()
}

function rowOf({ cells }: Activity): Row | undefined {
  const [[header] = [], body = [], ...rest] = cells.map((cell) =>
    cell.filter((line) => line.text.trim()),
  )
  const [what, channel] = body
  if (!what || !header?.text.trim().startsWith('YouTube')) return undefined
  const when = body.length > 1 ? (body.at(-1) as Line).text.trim() : ''
  return {
    header: header.text,
    title: what.text,
    video: what.linked,
    titleUrl: what.href,
    subtitles: body.length > 2 ? [{ name: channel?.text }] : [],
    time: inUsualOrder(when.replace(ZONE, '')),
    zone: ZONE.exec(when)?.[1],
    ...(rest.flat().some((line) => line.text.includes('Google Ads')) && { details: true }),
  }
}

/** Respells the dates of the languages that put words or signs among the numbers. */
function inUsualOrder(time: string): string {
  return time
    .replace(/\sde\s/g, ' ')
    .replace(/\s[гр]\.(?=,)|\s(?:à|às|um|kl\.)(?=\s\d)/u, '')
    .replace(/^(\d{4})[年.]\s?(\d\d?)[月.]\s?(\d\d?)[日.]/, '$1-$2-$3')
    .replace(/(?:上午|凌晨|清晨|오전)\s?([\d:]+)$/, '$1 AM')
    .replace(/(?:下午|中午|晚上|오후)\s?([\d:]+)$/, '$1 PM')
    .replace(/(\s\d\d?)\.(\d\d)\.(\d\d)$/, '$1:$2:$3')
    .replace(/^(\d\d?:\d\d:\d\d),?\s(.+)$/, '$2 $1')
    .replace(/\sthg\s(\d\d?),\s/, '.$1.')
    .replace(/([ap])\.\sm\.$/, '$1m')
}
