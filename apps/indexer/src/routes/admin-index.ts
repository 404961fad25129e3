import { indexer } from '@aloft/api/indexer'
import { type App, implement } from '@aloft/service'
import type { CheckStore } from '../checks/check-store.js'
import type { GapSweep } from '../checks/gap-sweep.js'
import type { CollectionIndex } from '../index/collection-index.js'
import type { RelayFollower } from '../live/follow-relay.js'

const FAILURES_SHOWN = 100

export function addIndexStatus(
  app: App,
  index: CollectionIndex,
  follower: RelayFollower,
  checks: CheckStore,
  sweep: GapSweep,
): void {
  implement(app, indexer.status, async () => ({
    relay: new URL(follower.store.relay).origin,
    connected: follower.isConnected,
    cursor: (await follower.store.position()).seq,
    lagSeconds: follower.lagSeconds,
    ...(await index.totals()),
    sweeping: (await sweep.current()) !== undefined,
    checks: { waiting: await checks.count('waiting'), failed: await checks.count('failed') },
    failures: await checks.failures(FAILURES_SHOWN),
  }))
}
