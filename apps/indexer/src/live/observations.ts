import {
  type Commit,
  type CommitEvent,
  collectionOf,
  finalOps,
  isRecordPath,
  openCommit,
  PartialTree,
  proveOps,
  Rejection,
  type RepoEvent,
} from '@aloft/firehose'

/** A repo at one commit. `root` is empty if the commit could not be opened. */
export interface Head {
  rev: string
  root: string
}

export interface CommitObservation {
  type: 'commit'
  head: Head
  /** What the commit says that it follows. */
  previous: Partial<Head>
  /** Whether each collection that it touches has records now: `undefined` if it does not show. */
  holds: Map<string, boolean | undefined>
  opsAreComplete: boolean
}

/** All that the index needs of an event, without its bytes. */
export type Observation = { seq: number; did: string } & (
  | CommitObservation
  | { type: 'sync'; head: Head }
  | { type: 'account'; active: boolean }
)

export function observe(event: RepoEvent): Observation | undefined {
  const { type, seq, did } = event
  if (type === 'identity') return undefined
  if (type === 'account') return { type, seq, did, active: event.active }

  const commit = unlessRejected(() => openCommit(event))
  const head = { rev: event.rev, root: commit ? fingerprint(commit.data) : '' }
  if (type === 'sync') return { type, seq, did, head }
  return {
    type,
    seq,
    did,
    head,
    previous: event.prevData ? { root: fingerprint(event.prevData) } : { rev: event.since ?? '' },
    holds: holdings(event, commit),
    opsAreComplete: commit ? areOpsProven(event, commit) : !event.tooBig && !event.rebase,
  }
}

/** Relays also forward commits whose ops cannot be undone, and those may not be all that changed. */
function areOpsProven(event: CommitEvent, commit: Commit): boolean {
  const proven = unlessRejected(() => {
    proveOps(event, commit, true)
    return true
  })
  return proven ?? false
}

/** A write that no later op undoes proves that a collection has records. After deletes alone, only the tree can tell. */
function holdings({ ops }: CommitEvent, commit?: Commit): Map<string, boolean | undefined> {
  const valid = finalOps(ops).filter(({ path }) => isRecordPath(path))
  const written = new Set(valid.filter(({ action }) => action !== 'delete').map(collectionOf))
  const inTree = (nsid: string): boolean | undefined =>
    commit &&
    unlessRejected(() => new PartialTree(commit.blocks, commit.data).hasKeyWithPrefix(`${nsid}/`))
  const touched = [...new Set(valid.map(collectionOf))]
  return new Map(touched.map((nsid) => [nsid, written.has(nsid) || inTree(nsid)]))
}

/** Enough of a digest to notice a missed commit. The relay has already checked for forged ones. */
function fingerprint(cid: string): string {
  return Buffer.from(cid.slice(0, 6), 'latin1').toString('base64')
}

function unlessRejected<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof Rejection) return undefined
    throw error
  }
}
