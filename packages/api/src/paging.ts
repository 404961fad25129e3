import { z } from 'zod'

const MAX_PAGE = 500

/** The query of a list that can be read a page at a time. */
export const listQuery = z.object({
  cursor: z.coerce.number<string>().int().min(0).max(1e9).default(0),
  limit: z.coerce
    .number<number>()
    .int()
    .min(1)
    .max(MAX_PAGE)
    .optional()
    .describe('Without one, the whole list is given'),
})

/** The same, for a list that is never given whole. */
export function pagedQuery(byDefault: number) {
  return listQuery.extend({
    limit: z.coerce.number<number>().int().min(1).max(MAX_PAGE).default(byDefault),
  })
}

export const nextPage = z.string().optional().describe('Of the next page, if there is one')

/** `cursor` is the number of rows to skip. */
export type PageQuery = z.output<typeof listQuery>

/** The SQL limit for a page. One more row is read, to tell whether another page follows. */
export function rowsToRead({ limit }: PageQuery): number | null {
  return limit ? limit + 1 : null
}

/** Cuts a page from `rows`, which start at the query's cursor. */
export function pageFrom<Row>(
  rows: Row[],
  { cursor, limit = rows.length }: PageQuery,
): { rows: Row[]; cursor?: string } {
  return {
    rows: rows.slice(0, limit),
    cursor: rows.length > limit ? String(cursor + limit) : undefined,
  }
}

/** Cuts a page from a list that is in memory whole. */
export function pageOfAll<Row>(rows: Row[], query: PageQuery): { rows: Row[]; cursor?: string } {
  return pageFrom(rows.slice(query.cursor), query)
}

/** For a list that is read from a key on, where `rows` has one more than `limit` if more follow. */
export function pageByKey<Row>(
  rows: Row[],
  limit: number,
  cursorAfter: (last: Row) => string,
): { items: Row[]; cursor?: string } {
  const last = rows.length > limit ? rows[limit - 1] : undefined
  return { items: rows.slice(0, limit), cursor: last === undefined ? undefined : cursorAfter(last) }
}
