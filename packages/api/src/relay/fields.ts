import { z } from 'zod'
import { pageLimit } from '../fields.js'

/** The answer to an admin's change, as indigo's relay gives it. */
export const success = z.object({ success: z.literal('true') })

/** The change holds in memory, but Postgres or the disk is failing. */
export const notSaved = { NotSaved: 503 }

export const hostname = z.string().max(300)

export const did = z
  .string()
  .max(2048)
  .regex(/^did:[a-z]+:[\w.:%-]+$/, 'expected a DID')

/** A cursor is the last id of the page before. An empty one means the start. */
export function paging(defaultLimit: number) {
  return z.object({
    limit: pageLimit(1000, defaultLimit),
    cursor: z.coerce.number<string>().int().min(0).default(0),
  })
}

/** Absent on the last page. */
export const nextCursor = z.string().optional()

/** An empty one is the same as none. */
export const streamCursor = z
  .string()
  .regex(/^\d{0,17}$/, 'expected a whole number')
  .transform((text) => (text ? Number(text) : undefined))
  .optional()

export const streamErrors = { UpgradeRequired: 426, RateLimitExceeded: 429 }
