import { pause } from '@aloft/pacing'
import { repeat, type Shell } from '@aloft/service'
import type { Kysely } from 'kysely'
import pLimit from 'p-limit'
import { Counter } from 'prom-client'
import { recordAudit } from '../audit/audit-log.js'
import type { Locks } from '../db/locks.js'
import type { Pds, Tables } from '../db/tables.js'
import type { Driver } from '../drivers/driver.js'
import { ANSWERS_AGAIN } from './progress.js'
import { CHANGED } from './store.js'

const AT_A_TIME = 64

/** Why the PDS does not serve. It throws if that cannot be found out, which changes nothing. */
type Examine = (pds: Pds) => Promise<string | undefined>

interface Parts {
  db: Kysely<Tables>
  locks: Locks
  driver: Pick<Driver, 'problem'>
  clients: { open(pds: Pds): Promise<{ isHealthy(): Promise<boolean> }> }
}

/** A PDS as owners and operators see it. One that is deployed but down is not `running`. */
export function asShown<T extends Pick<Pds, 'status' | 'error' | 'outage'>>(pds: T): T {
  if (pds.status !== 'running' || !pds.outage) return pds
  return { ...pds, status: 'deploy_failed', error: pds.outage }
}

/** Looks at every running PDS, round after round, on one replica at a time. */
export function startWatch(
  { log, metrics, defer }: Pick<Shell, 'log' | 'metrics' | 'defer'>,
  { db, locks, driver, clients }: Parts,
  pauseMs: number,
): void {
  const unknown = new Counter({
    name: 'aloft_provisioner_watch_errors_total',
    help: 'Liveness checks that could not tell whether a PDS answers',
    registers: [metrics],
  })
  const examine: Examine = async (pds) => {
    const problem = await driver.problem(pds)
    if (problem || pds.driver !== 'remote') return problem
    // A remote host reports only that it has deployed the server.
    const isHealthy = await (await clients.open(pds)).isHealthy().catch(() => false)
    return isHealthy ? undefined : 'The PDS does not answer at its URL'
  }
  const stop = new AbortController()
  const rounds = repeat('Watching the PDSes', Math.min(pauseMs, 1_000), log, () =>
    locks.tryHolding('watch', async (held) => {
      const signal = AbortSignal.any([held, stop.signal])
      // The lock is held through the pause, or each replica would add its own rounds.
      await pause(pauseMs, signal)
      if (signal.aborted) return
      const errors = await watchRound(db, examine, pauseMs, signal)
      unknown.inc(errors.length)
      if (errors.length > 0)
        log.warn({ err: errors[0], count: errors.length }, 'could not tell whether PDSes answer')
    }),
  )
  defer(() => {
    stop.abort()
    return rounds.stop()
  })
}

/**
 * Records the PDSes that have stopped serving, and those that serve again. One is down when it fails
 * two looks, so that a short restart does not count. Returns the errors of the looks that failed.
 */
async function watchRound(
  db: Kysely<Tables>,
  examine: Examine,
  pauseMs: number,
  signal: AbortSignal,
): Promise<unknown[]> {
  const errors: unknown[] = []
  /** Undefined where it could not be found out, and null where all is well. */
  const look = (pds: Pds): Promise<string | null | undefined> =>
    examine(pds).then(
      (problem) => problem ?? null,
      (error) => void errors.push(error),
    )

  const suspects: Pds[] = []
  await pLimit(AT_A_TIME).map(await watched(db), async (pds) => {
    const problem = signal.aborted ? undefined : await look(pds)
    if (problem && !pds.outage) suspects.push(pds)
    else if (problem !== undefined && problem !== pds.outage) await record(db, pds, problem)
  })
  if (suspects.length > 0) await pause(pauseMs, signal)
  await pLimit(AT_A_TIME).map(suspects, async (pds) => {
    const problem = signal.aborted ? undefined : await look(pds)
    if (problem && !signal.aborted) await record(db, pds, problem)
  })
  return errors
}

/** One with a change under way is down on purpose, until a try of that change has failed. */
function watched(db: Kysely<Tables>): Promise<Pds[]> {
  return db
    .selectFrom('pdsServices')
    .selectAll()
    .where('status', '=', 'running')
    .where('desired', '=', 'running')
    .where(({ eb, or, ref }) =>
      or([
        eb('generation', '=', ref('appliedGeneration')),
        eb('attempts', '>', 0),
        eb('outage', 'is not', null),
      ]),
    )
    .execute()
}

/** Does nothing if the PDS was changed since it was read. */
async function record(db: Kysely<Tables>, pds: Pds, outage: string | null): Promise<void> {
  const hasBegun = outage !== null && !pds.outage
  // Deploying it again reopens it, or brings back its objects. A remote host would not act on that.
  const repair = hasBegun && pds.driver !== 'remote' ? CHANGED : {}
  await db.transaction().execute(async (trx) => {
    const { numUpdatedRows } = await trx
      .updateTable('pdsServices')
      .set({ ...repair, outage, downSince: outage ? (pds.downSince ?? new Date()) : null })
      .where('id', '=', pds.id)
      .where('status', '=', 'running')
      .where('generation', '=', pds.generation)
      .where('appliedGeneration', '=', pds.appliedGeneration)
      .executeTakeFirst()
    if (!numUpdatedRows || (outage && !hasBegun)) return
    await recordAudit(trx, {
      serviceId: pds.id,
      actor: 'system',
      ...(outage ? { action: 'pds.down', summary: `Stopped answering: ${outage}` } : ANSWERS_AGAIN),
    })
  })
}
