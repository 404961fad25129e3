import { invalidRequest } from '@aloft/service'
import { z } from 'zod'

// Bodies are strict, so a parameter that the sandbox does not model is an error and not ignored.
export const metadata = z.record(z.string().max(40), z.string().max(500)).default({})
export const integer = z.coerce.number().int().min(0)
export const text = z.string().nullable().default(null)
export const params = z.object({ id: z.string() })
export const toggle = z.strictObject({ enabled: z.stringbool() })
export const nothing = z.strictObject({})

export const page = z.strictObject({
  limit: integer.min(1).max(100).default(10),
  starting_after: z.string().optional(),
})

export const since = page.extend({ created: z.strictObject({ gte: integer }).default({ gte: 0 }) })

export function listOf<T extends { id: string }>(
  all: T[],
  { limit, starting_after }: z.output<typeof page>,
): { object: 'list'; data: T[]; has_more: boolean } {
  const from = all.findIndex(({ id }) => id === starting_after) + 1
  if (starting_after && from === 0) throw invalidRequest(`${starting_after} is not in this list.`)
  return {
    object: 'list',
    data: all.slice(from, from + limit),
    has_more: all.length > from + limit,
  }
}

/** A filter that was not given lets everything through. */
export function matches<T>(value: T, filter: T | undefined): boolean {
  return filter === undefined || value === filter
}
