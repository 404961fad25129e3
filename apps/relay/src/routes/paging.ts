import { pageByKey } from '@aloft/api'

/** Given more rows than `limit` if there are any, so that the last page has no cursor. */
export function pageOf<T extends { id: number }>(
  rows: T[],
  limit: number,
): { items: T[]; cursor?: string } {
  return pageByKey(rows, limit, ({ id }) => String(id))
}
