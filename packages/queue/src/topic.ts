import type { z } from 'zod'

/** One queue and the shape of what travels on it. */
export interface Topic<Body> {
  name: string
  /** Raised when a change to `body` would break a reader of the version before. */
  version: number
  body: z.ZodType<Body>
}

export function defineTopic<Body>(
  name: string,
  version: number,
  body: z.ZodType<Body>,
): Topic<Body> {
  return { name, version, body }
}
