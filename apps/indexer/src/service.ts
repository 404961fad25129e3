import { openDatabase } from '@aloft/database'
import { guardFor } from '@aloft/network'
import { Readings, type Repeating, repeat, type Service, type Shell } from '@aloft/service'
import { BackfillJobs } from './backfill/jobs.js'
import { Planner } from './backfill/planner.js'
import { Runs } from './backfill/runs.js'
import { latestRun } from './backfill/status.js'
import { BackfillWorker } from './backfill/worker.js'
import { CheckStore } from './checks/check-store.js'
import { Checker } from './checks/checker.js'
import { GapSweep } from './checks/gap-sweep.js'
import { type Settings, settings } from './config.js'
import { type Db, migrations, type Tables } from './db/schema.js'
import { CollectionIndex } from './index/collection-index.js'
import { RelayFollower } from './live/follow-relay.js'
import { StreamStore } from './live/stream-store.js'
import { Hosts } from './remote/hosts.js'
import { RequestBudget } from './remote/request-budget.js'
import { addBackfillRoutes } from './routes/admin-backfill.js'
import { addIndexStatus } from './routes/admin-index.js'
import { addQueries } from './routes/queries.js'

const SWEEP_POLL_MS = 1_000

export const indexer: Service<Settings> = {
  name: 'indexer',
  settings,
  async build(config, shell) {
    const { db } = await openDatabase<Tables>(shell, config, 'indexer', migrations)
    const readings = new Readings(shell.metrics, 'aloft_indexer')
    const index = new CollectionIndex(db)
    const budget = new RequestBudget(db, config.INDEXER_BACKFILL_RPS)
    const hosts = new Hosts(guardFor(config), config.PLC_URL, budget)
    shell.defer(() => hosts.close())

    await addQueries(shell.app, index)
    await startLive(config, shell, readings, db, index, hosts)
    startBackfill(config, shell, readings, db, index, hosts)

    readings.gauge(
      'pairs',
      'Pairs of a collection and an active repo',
      async () => (await index.totals()).pairs,
    )
    readings.counter('requests', 'Requests to sources and PDSes', () => hosts.outcomes)
  },
}

async function startLive(
  { INDEXER_RELAY_URL: relayUrl }: Settings,
  shell: Shell,
  readings: Readings,
  db: Db,
  index: CollectionIndex,
  hosts: Hosts,
): Promise<void> {
  const { log } = shell
  const stream = new StreamStore(db, relayUrl)
  const follower = new RelayFollower(stream, await stream.position(), log)
  shell.defer(() => follower.stop())

  const relay = hosts.relay(relayUrl)
  const checks = new CheckStore(db)
  const checker = new Checker(checks, index, hosts, relay, log)
  const sweep = new GapSweep(db, relayUrl, relay)
  const sweeper: Repeating = repeat('Sweeping after a gap', SWEEP_POLL_MS, log, async () => {
    if (await sweep.advance()) sweeper.wake()
  })
  // Closing the hosts ends the requests that the other two would wait for.
  shell.defer(() => Promise.all([checker.stop(), sweeper.stop(), hosts.close()]))
  addIndexStatus(shell.app, index, follower, checks, sweep)

  readings.gauge(
    'cursor',
    "The relay's seq up to which the index is written",
    () => follower.saved.seq,
  )
  readings.gauge(
    'lag_seconds',
    'Age of the newest event written; 0 when idle',
    () => follower.lagSeconds,
  )
  readings.gauge('relay_connected', 'Whether the firehose is open', () =>
    Number(follower.isConnected),
  )
  readings.counter('events', 'Events read from the relay', () => follower.events)
  readings.counter(
    'gaps',
    'Times that the relay could not resume from our cursor',
    () => follower.gaps,
  )
  readings.counter('checks', 'Tries at asking a PDS about a repo', () => checker.outcomes)
  readings.gauge('checks_waiting', 'Repos whose PDS is still to be asked', () =>
    checks.count('waiting'),
  )
}

function startBackfill(
  config: Settings,
  shell: Shell,
  readings: Readings,
  db: Db,
  index: CollectionIndex,
  hosts: Hosts,
): void {
  const { log } = shell
  const runs = new Runs(db)
  const worker = new BackfillWorker(db, runs, hosts, log)
  const jobs = new BackfillJobs(config, config.INDEXER_BACKFILL_CONCURRENCY, runs, worker, log)
  shell.defer(() => jobs.stop())
  addBackfillRoutes(shell.app, db, new Planner(config, index, hosts, log), runs, jobs)

  readings.counter('backfill_dids', 'DIDs that this replica has imported', () => worker.imported)
  readings.gauge('backfill_collections', 'Collections in the latest backfill', async () => {
    const { total = 0, completed = 0, failed = 0, stopped } = (await latestRun(db)) ?? {}
    return { completed, failed, in_progress: stopped ? 0 : total - completed - failed }
  })
}
