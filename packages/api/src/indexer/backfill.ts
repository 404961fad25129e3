import { z } from 'zod'
import { listQuery, nextPage } from '../paging.js'
import { route } from '../route.js'
import { nsid } from './queries.js'

const runStatus = z.object({
  source: z.string(),
  started_at: z.string(),
  stopped: z.boolean(),
  warning: z.string().optional(),
  total: z.int(),
  completed: z.int(),
  failed: z.int(),
  imported: z.int(),
  seconds: z.number(),
  per_second: z.number(),
})

export const backfillStatus = z.object({
  running: z.boolean(),
  total: z.int(),
  completed: z.int(),
  in_progress: z.int(),
  total_imported: z.int(),
  collections: z.array(
    z.object({
      collection: z.string(),
      source: z.string(),
      imported: z.int(),
      completed: z.boolean(),
      in_progress: z.boolean(),
      cursor: z.string().optional(),
      error: z.string().optional(),
    }),
  ),
  run: runStatus.optional(),
})

/** Takes the same words as a setting that is a flag. */
const flag = z.stringbool({
  truthy: ['true', 't', '1', 'on', 'yes'],
  falsy: ['false', 'f', '0', 'off', 'no'],
  error: 'expected true or false',
})

const backfill = { path: '/admin/backfill-collections', access: 'admin' } as const

export const backfillRoutes = {
  startBackfill: route({
    ...backfill,
    method: 'POST',
    summary: 'Starts a backfill, or resumes the last one from the same source',
    query: z.strictObject({
      source: z.string().optional().describe('The host of a relay or a PDS'),
      collection: z.preprocess((given) => [given].flat(), z.array(nsid)).optional(),
      restart: flag.prefault('false').describe('Reads finished collections again'),
    }),
    output: z.object({
      source: z.string(),
      collections: z.int(),
      skipped: z.int(),
      warning: z.string().optional(),
    }),
    errors: { BackfillRunning: 409, UpstreamFailure: 502 },
  }),
  backfill: route({
    ...backfill,
    method: 'GET',
    summary: 'The progress of every backfill',
    description: 'With a `limit`, the collections that fail come first, and then those being read.',
    query: listQuery,
    output: backfillStatus.extend({ cursor: nextPage }),
  }),
  stopBackfill: route({
    ...backfill,
    method: 'DELETE',
    summary: 'Stops the backfill, and keeps its progress',
    output: z.object({ stopped: z.boolean() }),
  }),
}
