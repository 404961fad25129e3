import { pageByKey } from '@aloft/api'
import { invalidRequest } from '@aloft/service'

/** A cursor is the last key of the page before, in base64url. An empty one means the start. */
export function keyIn(cursor: string, isKey: (key: string) => boolean): string {
  const key = Buffer.from(cursor, 'base64url').toString()
  if (cursor === '' || (isKey(key) && cursorAfter(key) === cursor)) return key
  throw invalidRequest('querystring/cursor expected a cursor that this route gave')
}

/** Given one row more than `size` if there is one, so that the last page has no cursor. */
export function pageOf<T>(
  rows: T[],
  size: number,
  keyOf: (row: T) => string,
): { items: T[]; cursor?: string } {
  return pageByKey(rows, size, (last) => cursorAfter(keyOf(last)))
}

function cursorAfter(key: string): string {
  return Buffer.from(key).toString('base64url')
}
