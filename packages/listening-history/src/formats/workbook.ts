// The sheets of an xlsx file as CSV, so that they are read like any other table. The libraries for
// this format hold a whole sheet in memory.
import { InputError, NotAnExport } from '../errors.js'
import { inMiB, LIMITS } from '../limits.js'
import { DAY, isoTime, SECOND } from '../play.js'
import { type MarkupHandler, parseMarkup } from './markup.js'
import { decodeText } from './text.js'
import { SPREADSHEET_EPOCH } from './times.js'

export const WORKBOOK_PART = 'xl/workbook.xml'
/** Columns further right are left out. Apple's export, the widest, has about 150. */
const MOST_COLUMNS = 1024

type Bytes = AsyncIterable<Uint8Array>
/** The bytes of a file in the workbook's zip, if it is there. */
type OpenPart = (path: string) => Bytes | undefined

/** What a cell's format shows of its number. */
interface Shown {
  day: boolean
  clock: boolean
}

interface Shared {
  strings: string[]
  styles: Shown[]
  epoch: number
}

export async function sheetsOf(open: OpenPart): Promise<{ name: string; bytes(): Bytes }[]> {
  const targets = new Map<string, string>()
  await parse(open('xl/_rels/workbook.xml.rels'), {
    open: (_, { Id = '', Target = '' }) => targets.set(Id, Target.replace(/^(?:\/xl\/)?/, 'xl/')),
  })
  const sheets: { name: string; path: string }[] = []
  let epoch = SPREADSHEET_EPOCH
  await parse(open(WORKBOOK_PART), {
    open(tag, { name = '', date1904 = '', 'r:id': id = '' }) {
      const path = tag === 'sheet' && targets.get(id)
      // A part is read once, however many sheets name it.
      if (path && targets.delete(id) && !sheets.some((sheet) => sheet.path === path))
        sheets.push({ name, path })
      if (/^(?:1|true)$/.test(date1904)) epoch = Date.UTC(1904, 0)
    },
  })
  const present = sheets.filter(({ path }) => open(path))
  if (present.length === 0)
    throw new NotAnExport('it is a workbook whose sheets cannot be found. Save it as CSV')
  const shared = { strings: await stringsOf(open), styles: await stylesOf(open), epoch }
  return present.map(({ name, path }) => ({
    name,
    bytes: () => csvOf(open(path) as Bytes, shared),
  }))
}

async function parse(bytes: Bytes | undefined, handler: MarkupHandler): Promise<void> {
  if (bytes) for await (const _ of parseMarkup(decodeText(bytes, {}), 'xml', handler));
}

/** Collects the text of a cell or a shared string, without its pronunciation guide. */
class CellText {
  value = ''
  private isInside = false
  private isGuide = false

  mark(tag: string, isOpen: boolean): void {
    if (tag === 't' || tag === 'v') this.isInside = isOpen
    else if (tag === 'rPh') this.isGuide = isOpen
    else if (isOpen && (tag === 'c' || tag === 'si')) this.value = ''
  }

  readonly add = (text: string): void => {
    if (this.isInside && !this.isGuide) this.value += text
  }
}

async function stringsOf(open: OpenPart): Promise<string[]> {
  const strings: string[] = []
  const cell = new CellText()
  let size = 0
  await parse(open('xl/sharedStrings.xml'), {
    open: (tag) => cell.mark(tag, true),
    text: cell.add,
    close(tag) {
      cell.mark(tag, false)
      if (tag !== 'si') return
      strings.push(cell.value)
      size += cell.value.length + 16
      if (size > LIMITS.workbookTextBytes)
        throw new InputError(
          `its text is over the limit of ${inMiB(LIMITS.workbookTextBytes)}. Save it as CSV`,
        )
    },
  })
  return strings
}

async function stylesOf(open: OpenPart): Promise<Shown[]> {
  const codes = new Map<number, string>([[22, 'd h']])
  for (const id of [14, 15, 16, 17]) codes.set(id, 'd')
  for (const id of [18, 19, 20, 21, 45, 46, 47]) codes.set(id, 'h')
  const styles: Shown[] = []
  let isOfCells = false
  await parse(open('xl/styles.xml'), {
    open(tag, { numFmtId, formatCode = '' }) {
      if (tag === 'numFmt')
        codes.set(Number(numFmtId), formatCode.replace(/"[^"]*"|\[[^\]]{3,}\]/g, ''))
      if (tag === 'cellXfs') isOfCells = true
      if (tag !== 'xf' || !isOfCells) return
      const code = codes.get(Number(numFmtId)) ?? ''
      styles.push({ day: /[dy]/i.test(code), clock: /[hs]/i.test(code) })
    },
  })
  return styles
}

async function* csvOf(bytes: Bytes, shared: Shared): Bytes {
  const cell = new CellText()
  let attributes: Record<string, string> = {}
  let cells: string[] = []
  // The mark, so that the text's encoding is not worked out again.
  let csv = '\ufeff'
  const parsing = parseMarkup(decodeText(bytes, {}), 'xml', {
    open(tag, given) {
      cell.mark(tag, true)
      if (tag === 'c') attributes = given
    },
    text: cell.add,
    close(tag) {
      cell.mark(tag, false)
      if (tag === 'c') {
        const column = columnOf(attributes.r) ?? cells.length
        if (column < MOST_COLUMNS)
          cells[column] = `"${cellValue(cell.value, attributes, shared).replaceAll('"', '""')}"`
      } else if (tag === 'row') {
        csv += `${cells.join(',')}\n`
        cells = []
      }
      if (csv.length + cell.value.length > LIMITS.rowChars)
        throw new InputError(`a row is larger than ${inMiB(LIMITS.rowChars)}`)
    },
  })
  for await (const _ of parsing) {
    yield new TextEncoder().encode(csv)
    csv = ''
  }
}

/** From a reference such as `AB12`. */
function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]+/.exec(reference)?.[0]
  if (!letters) return undefined
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
}

function cellValue(
  raw: string,
  { t: type = 'n', s }: Record<string, string>,
  shared: Shared,
): string {
  if (type === 's') return shared.strings[Number(raw)] ?? ''
  const shown = shared.styles[Number(s)]
  const days = Number(raw)
  if (type !== 'n' || !raw || !(shown?.day || shown?.clock) || !(days >= 0 && days < 1e6))
    return raw
  const time = isoTime(shared.epoch + Math.round((days * DAY) / SECOND) * SECOND)
  if (days < 1) return time.slice(11, 19)
  return time.slice(0, shown.clock || !Number.isInteger(days) ? 19 : 10)
}
