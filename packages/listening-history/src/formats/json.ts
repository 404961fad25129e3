import { InputError, NotAnExport, quoted } from '../errors.js'
import { inMiB, LIMITS } from '../limits.js'
import { outgrowing } from './text.js'

/** lastfmstats.com puts a whole history in one object, which is entered rather than held. */
const WRAPPER = /^\s*\{[^[\]{}]*"scrobbles"\s*:\s*\[/
const BETWEEN_ROWS = /[\s,\p{Cc}]+|null/gu

/**
 * Calls `onRow` with each object of a JSON array, of JSON Lines, or of several such files joined.
 * Only one object is in memory at a time.
 */
export async function readJsonRows(
  chunks: AsyncIterable<string>,
  onRow: (row: unknown) => void,
): Promise<void> {
  let wrapped: boolean | undefined
  let text = ''
  let at = 0
  let rowStart = 0
  let depth = 0
  let openArrays = 0
  let rows = 0

  const broken = (why: string): InputError =>
    new InputError(`it is not valid JSON after ${rows} rows: ${why}. Export it again`)
  const checkGap = (end: number): void => {
    const gap = text.slice(rowStart, end)
    if (gap.replace(BETWEEN_ROWS, '')) throw broken(`${quoted(gap.trim())} is not a row`)
  }

  for await (const chunk of outgrowing(chunks, () => text.length)) {
    text += chunk
    if (wrapped === undefined) {
      const opening = WRAPPER.exec(text)
      wrapped = opening !== null
      if (opening) text = text.slice(opening[0].length - 1)
    }
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === 0x22) {
        const close = endOfString(text, at)
        if (close < 0) break
        at = close
      } else if (code === 0x7b || code === 0x5b) {
        if (depth + openArrays >= LIMITS.jsonDepth)
          throw new InputError(`its JSON is nested more than ${LIMITS.jsonDepth} deep`)
        if (depth > 0) {
          depth++
          continue
        }
        checkGap(at)
        if (code === 0x7b) depth = 1
        else openArrays++
        rowStart = depth ? at : at + 1
      } else if (code === 0x7d || code === 0x5d) {
        if (depth > 0 && --depth > 0) continue
        if (text.charCodeAt(rowStart) === 0x7b) {
          onRow(parse(text.slice(rowStart, at + 1), broken))
          rows++
        } else {
          checkGap(at)
          if (code === 0x7d || --openArrays < 0) throw broken('a bracket closes nothing')
          if (wrapped && openArrays === 0) return
        }
        rowStart = at + 1
      }
    }
    text = text.slice(rowStart)
    at -= rowStart
    rowStart = 0
    if (text.length > LIMITS.rowChars)
      throw new NotAnExport(`row ${rows + 1} is larger than ${inMiB(LIMITS.rowChars)}`)
  }
  if (depth > 0 || openArrays > 0) throw broken('the file is cut short')
  checkGap(text.length)
}

function endOfString(text: string, open: number): number {
  for (let at = text.indexOf('"', open + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0
    while (text.charCodeAt(at - slashes - 1) === 0x5c) slashes++
    if (slashes % 2 === 0) return at
  }
  return -1
}

function parse(text: string, broken: (why: string) => Error): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // The parser's own message quotes the row, which can hold an IP address.
    throw broken('the next row is malformed')
  }
}
