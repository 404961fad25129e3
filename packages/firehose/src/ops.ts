import { isValidNsid, isValidRecordKey } from '@atproto/syntax'
import type { Blocks } from './car.js'
import type { Commit } from './commit.js'
import type { CommitEvent, Op } from './events.js'
import { invert, PartialTree } from './mst.js'
import { Rejection } from './rejection.js'

export const MAX_RECORD_BYTES = 1_000_000

/**
 * The strict checks: the ops are well formed, their records are present, and undoing them gives
 * `prevData`. Only an account's first commit may lack `prevData`.
 */
export function proveOps(event: CommitEvent, commit: Commit, isFirst: boolean): void {
  const { ops, prevData } = event
  if (event.tooBig || event.rebase) throw new Rejection('legacy-commit', 'tooBig or rebase is set')
  if (prevData === null && !isFirst) throw new Rejection('legacy-commit', 'prevData is missing')
  if (ops.length > 1 && new Set(ops.map((op) => op.path)).size < ops.length) {
    throw new Rejection('bad-ops', 'two ops have the same path')
  }
  for (const op of ops) {
    checkShape(op)
    checkRecord(op, commit.blocks)
    if (prevData !== null && (op.prev === null) !== (op.action === 'create')) throw wrongPrev(op)
  }
  if (prevData !== null && invert(commit.blocks, commit.data, ops) !== prevData)
    throw failedInversion()
}

/**
 * As `proveOps`, but ops that cannot be undone pass as `unproven` if nothing speaks against them:
 * the signed tree holds each record that they leave behind, and none that they delete. Such ops may
 * not be all that changed.
 */
export function checkOps(
  event: CommitEvent,
  commit: Commit,
  isFirst: boolean,
): 'proven' | 'unproven' {
  try {
    proveOps(event, commit, isFirst)
    if (event.prevData !== null || event.ops.length === 0) return 'proven'
  } catch (error) {
    if (!isRejection(error, 'bad-ops') && !isRejection(error, 'incomplete-proof')) throw error
  }
  for (const op of event.ops) checkShape(op)
  checkFinalStates(finalOps(event.ops), commit)
  if (contradictsPrevData(event, commit)) throw failedInversion()
  return 'unproven'
}

/** The last op on each path. The tree can vouch only for these. */
export function finalOps(ops: Op[]): Op[] {
  return ops.length < 2 ? ops : [...new Map(ops.map((op) => [op.path, op])).values()]
}

export function isRecordPath(path: string): boolean {
  const slash = path.indexOf('/')
  return slash > 0 && isValidNsid(path.slice(0, slash)) && isValidRecordKey(path.slice(slash + 1))
}

function checkFinalStates(ops: Op[], { blocks, data }: Commit): void {
  const tree = blocks.has(data) ? new PartialTree(blocks, data) : undefined
  for (const op of ops) {
    checkRecord(op, blocks)
    const held = tree?.recordAt(op.path)
    if (held === undefined && op.cid !== null)
      throw new Rejection('incomplete-proof', `the blocks do not prove the record at ${op.path}`)
    if (held !== undefined && held !== op.cid)
      throw new Rejection('failed-inversion', `the tree contradicts the op on ${op.path}`)
  }
}

/** Undoes each path's net change, if the ops say where every path began and the blocks suffice. */
function contradictsPrevData({ ops, prevData }: CommitEvent, { blocks, data }: Commit): boolean {
  if (prevData === null) return false
  const changes = new Map<string, Op>()
  for (const op of ops) {
    const first = changes.get(op.path) ?? op
    if (first.action === 'create' && first.prev !== null) throw wrongPrev(first)
    changes.set(op.path, { ...first, cid: op.cid })
  }
  const net: Op[] = []
  for (const { action, path, cid, prev } of changes.values()) {
    if (action !== 'create' && prev === null) return false
    if (cid !== prev)
      net.push({ action: cid ? (prev ? 'update' : 'create') : 'delete', path, cid, prev })
  }
  try {
    return invert(blocks, data, net) !== prevData
  } catch (error) {
    if (isRejection(error, 'incomplete-proof')) return false
    throw error
  }
}

function checkShape({ action, path, cid }: Op): void {
  if (!isRecordPath(path))
    throw new Rejection('bad-ops', 'a path is not a collection and a record key')
  if ((cid === null) !== (action === 'delete'))
    throw new Rejection('bad-ops', `the ${action} of ${path} has the wrong cid`)
}

function checkRecord({ path, cid }: Op, blocks: Blocks): void {
  if (cid === null) return
  const record = blocks.get(cid)
  if (!record) throw new Rejection('missing-record', `the record at ${path} is not in the blocks`)
  if (record.length > MAX_RECORD_BYTES)
    throw new Rejection('too-large', `the record at ${path} is over ${MAX_RECORD_BYTES} bytes`)
}

function wrongPrev({ action, path }: Op): Rejection {
  return new Rejection('bad-ops', `the ${action} of ${path} has the wrong prev`)
}

function failedInversion(): Rejection {
  return new Rejection('failed-inversion', 'undoing the ops does not give prevData')
}

function isRejection(error: unknown, reason: Rejection['reason']): boolean {
  return error instanceof Rejection && error.reason === reason
}
