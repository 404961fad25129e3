import type { failedJob } from '@aloft/api/billing'
import type { Outbox } from '@aloft/queue'
import { HttpError } from '@aloft/service'
import type { z } from 'zod'
import type { Db, Tables } from '../db/tables.js'

const LISTED = 500

type FailedJob = z.output<typeof failedJob>
type Failing = Pick<FailedJob, 'error' | 'since' | 'retryAt'>

/** Work whose last attempt failed. All of it is also retried by itself. */
export class FailedJobs {
  constructor(
    private readonly db: Db,
    private readonly outbox: Outbox<Tables>,
  ) {}

  /** The oldest of each kind. */
  async list(): Promise<FailedJob[]> {
    const syncs = await this.db
      .selectFrom('orders')
      .select([
        'id',
        'email as subject',
        'error',
        'attempts',
        'failingSince as since',
        'syncAt as retryAt',
      ])
      .where('error', 'is not', null)
      .orderBy('failingSince')
      .limit(LISTED)
      .$narrowType<Failing>()
      .execute()
    const tasks = await this.db
      .selectFrom('tasks')
      .select([
        'id',
        'objectId as subject',
        'error',
        'attempts',
        'createdAt as since',
        'dueAt as retryAt',
      ])
      .where('error', 'is not', null)
      .orderBy('createdAt')
      .limit(LISTED)
      .$narrowType<Failing>()
      .execute()
    const mails = await this.db
      .selectFrom('mails')
      .select([
        'id',
        'recipient as subject',
        'error',
        'attempts',
        'createdAt as since',
        'sendAt as retryAt',
      ])
      .where('error', 'is not', null)
      .orderBy('createdAt')
      .limit(LISTED)
      .$narrowType<Failing>()
      .execute()
    const error =
      "This message has not been handled. See that the provisioner runs, and read its log and billing's."
    const messages = await this.outbox.stuck(LISTED)
    return [
      ...[...syncs, ...tasks].map((job): FailedJob => ({ ...job, kind: 'sync' })),
      ...mails.map((job): FailedJob => ({ ...job, kind: 'mail' })),
      ...messages.map((job): FailedJob => ({ ...job, kind: 'message', subject: job.topic, error })),
    ]
  }

  /** Makes a job due now. */
  async retry(id: string): Promise<void> {
    const now = new Date()
    const results = await Promise.all([
      this.db
        .updateTable('orders')
        .set({ syncAt: now })
        .where('id', '=', id)
        .where('error', 'is not', null)
        .executeTakeFirst(),
      this.db
        .updateTable('tasks')
        .set({ dueAt: now })
        .where('id', '=', id)
        .where('error', 'is not', null)
        .executeTakeFirst(),
      this.db
        .updateTable('mails')
        .set({ sendAt: now })
        .where('id', '=', id)
        .where('error', 'is not', null)
        .executeTakeFirst(),
    ])
    if (results.some(({ numUpdatedRows }) => numUpdatedRows) || (await this.outbox.retry(id)))
      return
    throw new HttpError(404, 'NoSuchJob', 'That job is no longer failing.')
  }
}
