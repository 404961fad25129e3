import { pageOfAll } from '@aloft/api'
import { indexer } from '@aloft/api/indexer'
import { HOST_SYNTAX, type HostAddress, parseHost } from '@aloft/network'
import { type App, implement, invalidRequest } from '@aloft/service'
import type { BackfillJobs } from '../backfill/jobs.js'
import type { Planner } from '../backfill/planner.js'
import type { Runs } from '../backfill/runs.js'
import { type BackfillStatus, readStatus } from '../backfill/status.js'
import type { Db } from '../db/schema.js'

export function addBackfillRoutes(
  app: App,
  db: Db,
  planner: Planner,
  runs: Runs,
  jobs: BackfillJobs,
): void {
  implement(app, indexer.startBackfill, async ({ query }) => {
    const source = query.source === undefined ? undefined : sourceFrom(query.source)
    await runs.requireIdle()
    const plan = await planner.plan({ ...query, source })
    const counts = await runs.begin(plan)
    jobs.wake()
    return { source: plan.source.hostname, ...counts, warning: plan.warning }
  })

  implement(app, indexer.backfill, async ({ query }) => {
    const status = await readStatus(db)
    if (query.limit) status.collections.sort((a, b) => urgencyOf(b) - urgencyOf(a))
    const { rows, cursor } = pageOfAll(status.collections, query)
    return { ...status, collections: rows, cursor }
  })

  implement(app, indexer.stopBackfill, async () => {
    const stopped = await runs.stop()
    jobs.wake()
    return { stopped }
  })
}

function urgencyOf({ error, in_progress }: BackfillStatus['collections'][number]): number {
  return error ? 2 : Number(in_progress)
}

function sourceFrom(text: string): HostAddress {
  const source = parseHost(text)
  if (!source) throw invalidRequest(`querystring/source expected ${HOST_SYNTAX}`)
  return source
}
