import { z } from 'zod'

/** A cursor is the last id of the page before. An empty one means the start. */
export function paging(defaultLimit: number) {
  return z.object({
    limit: z.coerce.number().int().min(1).max(1000).default(defaultLimit),
    cursor: z.coerce.number().int().min(0).default(0),
  })
}

/** Given more rows than `limit` if there are any, so that the last page has no cursor. */
export function pageOf<T extends { id: number }>(
  rows: T[],
  limit: number,
): { items: T[]; cursor?: string } {
  const items = rows.slice(0, limit)
  return { items, cursor: rows.length > limit ? String(items.at(-1)?.id) : undefined }
}
