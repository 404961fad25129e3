import { DAY_MS, retryTime } from '@aloft/pacing'
import { describeError } from '@aloft/service'
import { sql } from 'kysely'
import type { Db, Task } from '../db/tables.js'
import { RETRY } from './backoff.js'

/** How long a task is left to the replica that took it. */
const LEASE_MS = 120_000
/** Between looks at a task that waits for a bank. An event about it ends the wait sooner. */
const WAIT_MS = DAY_MS

/** The `unservedFrom` of a subscription that no order ever had the use of. */
export const NEVER_SERVED = new Date(0)

/** Resolves to whether the task is done. It must be safe to run again. */
type Handler = (task: Task) => Promise<boolean>

export async function addTask(
  trx: Db,
  task: Pick<Task, 'kind' | 'objectId'> & Partial<Pick<Task, 'orderId' | 'unservedFrom'>>,
): Promise<void> {
  await trx
    .insertInto('tasks')
    .values(task)
    .onConflict((conflict) => conflict.column('objectId').doUpdateSet({ dueAt: sql`now()` }))
    .execute()
}

/** For when money has gone back to a payer, or has come back from them. */
export async function reviewCredit(trx: Db, stripeCustomerId?: string | null): Promise<void> {
  if (stripeCustomerId) await addTask(trx, { kind: 'credit', objectId: stripeCustomerId })
}

/** Makes the task for one of Stripe's objects due, if there is one. */
export async function hurryTask(trx: Db, objectId: string): Promise<void> {
  await trx
    .updateTable('tasks')
    .set({ dueAt: sql`now()` })
    .where('objectId', '=', objectId)
    .execute()
}

/** Runs the `tasks` table. No connection to Postgres is held while Stripe answers. */
export class Tasks {
  constructor(
    private readonly db: Db,
    private readonly handlers: Record<Task['kind'], Handler>,
  ) {}

  /** Tries the task that has been due longest. Returns whether there was one. */
  async runNext(): Promise<boolean> {
    const next = this.db
      .selectFrom('tasks')
      .select('id')
      .where('dueAt', '<=', sql<Date>`now()`)
      .orderBy('dueAt')
      .limit(1)
      .forUpdate()
      .skipLocked()
    const task = await this.db
      .updateTable('tasks')
      .set({ dueAt: new Date(Date.now() + LEASE_MS) })
      .where('id', '=', next)
      .returningAll()
      .executeTakeFirst()
    if (!task) return false

    const attempts = task.attempts + 1
    const again = await this.handlers[task.kind](task).then(
      (isDone) => !isDone && { dueAt: new Date(Date.now() + WAIT_MS), attempts: 0, error: null },
      (error: unknown) => ({
        dueAt: retryTime(RETRY, attempts),
        attempts,
        error: describeError(error),
      }),
    )
    // If an event has made it due meanwhile, it stays due.
    const unchanged = sql<boolean>`id = ${task.id} and due_at = ${task.dueAt}`
    if (again) await this.db.updateTable('tasks').set(again).where(unchanged).execute()
    else await this.db.deleteFrom('tasks').where(unchanged).execute()
    return true
  }
}
