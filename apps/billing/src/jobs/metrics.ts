import { failedJob, orderStatus } from '@aloft/api/billing'
import type { Readings } from '@aloft/service'
import type { Db } from '../db/tables.js'
import type { FailedJobs } from './failed-jobs.js'

/** Each is read from Postgres when it is scraped, so every replica gives the same figure. */
export function addGauges(readings: Readings, db: Db, failedJobs: FailedJobs): void {
  const waiting = db.selectFrom('stripeEvents').where('waitingFor', 'is not', null)
  const count = db.fn.countAll<number>().as('count')

  async function backlog(): Promise<number> {
    return (await waiting.select(count).executeTakeFirstOrThrow()).count
  }
  async function oldestSeconds(): Promise<number> {
    const oldest = await waiting
      .select('receivedAt')
      .orderBy('receivedAt')
      .limit(1)
      .executeTakeFirst()
    return oldest ? (Date.now() - oldest.receivedAt.getTime()) / 1000 : 0
  }
  async function failedByKind(): Promise<Record<string, number>> {
    const counts = zeroFor(failedJob.shape.kind.options)
    for (const { kind } of await failedJobs.list()) counts[kind] += 1
    return counts
  }
  async function ordersByStatus(): Promise<Record<string, number>> {
    const counts = zeroFor(orderStatus.options)
    const rows = await db.selectFrom('orders').select(['status', count]).groupBy('status').execute()
    for (const row of rows) counts[row.status] = row.count
    return counts
  }
  async function unanswered(): Promise<number> {
    const disputes = db.selectFrom('disputes').where('status', 'like', '%needs_response')
    return (await disputes.select(count).executeTakeFirstOrThrow()).count
  }

  readings.gauge('webhook_backlog', 'Events that are stored and not yet acted on', backlog)
  readings.gauge(
    'webhook_oldest_seconds',
    'The age of the oldest event in the backlog',
    oldestSeconds,
  )
  readings.gauge('failed_jobs', 'Jobs whose last attempt failed', failedByKind, 'kind')
  readings.gauge('disputes_unanswered', 'Disputes and inquiries that need a response', unanswered)
  readings.gauge('orders', 'Orders', ordersByStatus, 'status')
}

function zeroFor<Label extends string>(labels: Label[]): Record<Label, number> {
  return Object.fromEntries(labels.map((label) => [label, 0])) as Record<Label, number>
}
