import {
  type CommitEvent,
  collectionOf,
  isRecordPath,
  openCommit,
  PartialTree,
  Rejection,
  type RepoEvent,
} from '@aloft/firehose'
import type { Change } from '../index/collection-index.js'

/** What one event proves. A repo leaves a collection only when its own tree shows that. */
export function changesOf(event: RepoEvent): Change[] {
  const { seq, did } = event
  if (event.type === 'account') return [{ seq, did, present: event.active }]
  if (event.type !== 'commit') return []

  const ops = event.ops.filter(({ path }) => isRecordPath(path))
  const written = new Set(ops.filter(({ action }) => action !== 'delete').map(collectionOf))
  return [...new Set(ops.map(collectionOf))]
    .filter((nsid) => written.has(nsid) || isProvablyEmpty(event, nsid))
    .map((nsid) => ({ seq, did, nsid, present: written.has(nsid) }))
}

function isProvablyEmpty(event: CommitEvent, nsid: string): boolean {
  try {
    const { blocks, data } = openCommit(event)
    return new PartialTree(blocks, data).hasKeyWithPrefix(`${nsid}/`) === false
  } catch (error) {
    if (error instanceof Rejection) return false
    throw error
  }
}
