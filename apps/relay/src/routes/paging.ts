/** Given more rows than `limit` if there are any, so that the last page has no cursor. */
export function pageOf<T extends { id: number }>(
  rows: T[],
  limit: number,
): { items: T[]; cursor?: string } {
  const items = rows.slice(0, limit)
  return { items, cursor: rows.length > limit ? String(items.at(-1)?.id) : undefined }
}
