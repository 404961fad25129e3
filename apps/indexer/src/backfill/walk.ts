import { setTimeout as sleep } from 'node:timers/promises'
import { AnswerError } from '@aloft/network'
import { describeError } from '@aloft/service'
import pLimit from 'p-limit'
import { doubtRepos, noteRefusals } from '../checks/check-store.js'
import type { Db } from '../db/schema.js'
import { importRepos, writeAlone } from '../index/writes.js'
import { isRefusal, mayLackMethod, type Patience, retryOf } from '../remote/faults.js'
import type { Host, Hosts } from '../remote/hosts.js'
import { advance } from './bookmark.js'
import type { Progress } from './progress.js'

/** Small, since each repo costs a request and a page is stored whole or not at all. */
const PAGE_SIZE = 100
const CONCURRENCY = 8
const PATIENCE: Patience = { error: 3, outage: 3, slowestMs: 1_000 }
/** Every source that lists by collection can be asked for this one. */
const COMMON_COLLECTION = 'app.bsky.actor.profile'

/** Whether the source lists its repos, but not by collection. Throws if it does neither. */
export async function needsWalk(source: Host): Promise<boolean> {
  try {
    await source.listReposByCollection(COMMON_COLLECTION, null, 1)
    return false
  } catch (error) {
    if (!mayLackMethod(error)) throw error
  }
  await source.listRepos(null, 1)
  return true
}

/** Describes one page of a source's repos, and stores it. Returns whether more remain. */
export async function walkPage(
  db: Db,
  hosts: Hosts,
  progress: Progress,
  signal: AbortSignal,
  onImported: (count: number) => void,
): Promise<boolean> {
  const source = hosts.at(progress.source, signal)
  const page = await source.listRepos(progress.bookmark.cursor, PAGE_SIZE)
  const describe = (did: string): Promise<string[]> =>
    source.collectionsOf(did).catch(async (error: unknown) => {
      if (!lacksDescribeRepo(error)) throw error
      return (await hosts.pdsOf(did, signal)).collectionsOf(did)
    })

  const pairs: { did: string; nsid: string }[] = []
  const refused = new Map<string, string>()
  const unanswered: string[] = []
  const repos = new Map(page.repos.map(({ did, active }) => [did, active]))
  await pLimit(CONCURRENCY).map(repos, async ([did, active]) => {
    if (active === false) {
      refused.set(did, `${progress.source.hostname} lists the account as inactive`)
      return
    }
    try {
      for (const nsid of await patiently(() => describe(did), signal))
        if (progress.wanted?.includes(nsid) ?? true) pairs.push({ did, nsid })
    } catch (error) {
      if (isRefusal(error)) refused.set(did, describeError(error))
      else unanswered.push(did)
    }
  })
  signal.throwIfAborted()

  const step = advance(progress.bookmark, page.cursor)
  await writeAlone(db, async (trx) => {
    await progress.recordPage(trx, step, pairs.length)
    for (const [nsid, holders] of Map.groupBy(pairs, (pair) => pair.nsid))
      await importRepos(
        trx,
        nsid,
        holders.map(({ did }) => did),
      )
    await noteRefusals(trx, refused)
    // These are retried as checks, so that one broken repo does not hold up the walk.
    await doubtRepos(trx, unanswered, { whole: true })
  })
  progress.moved(step)
  onImported(pairs.length)
  return !step.end
}

/** A relay lists repos, but leaves describing them to their PDSes. */
function lacksDescribeRepo(error: unknown): boolean {
  return (
    error instanceof AnswerError &&
    [404, 501].includes(error.status) &&
    !error.error?.startsWith('Repo')
  )
}

async function patiently<T>(ask: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (let attempts = 0; ; ) {
    try {
      return await ask()
    } catch (error) {
      const retry = retryOf(error, attempts, PATIENCE)
      if (retry.waitMs === undefined) throw error
      attempts = retry.attempts
      await sleep(retry.waitMs, undefined, { signal })
    }
  }
}
