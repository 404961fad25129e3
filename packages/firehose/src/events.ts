import type { Cid } from './cid.js'

export interface Op {
  action: 'create' | 'update' | 'delete'
  path: string
  cid: Cid | null
  prev: Cid | null
}

interface Sequenced {
  seq: number
  did: string
  time: string
  /** The frame as it arrived, and where in it the value of `seq` lies. */
  frame: Buffer
  seqStart: number
  seqEnd: number
}

export interface CommitEvent extends Sequenced {
  type: 'commit'
  rev: string
  since: string | null
  commit: Cid
  prevData: Cid | null
  ops: Op[]
  car: Buffer
  tooBig: boolean
  rebase: boolean
}

export interface SyncEvent extends Sequenced {
  type: 'sync'
  rev: string
  car: Buffer
}

export interface IdentityEvent extends Sequenced {
  type: 'identity'
  handle?: string
}

export interface AccountEvent extends Sequenced {
  type: 'account'
  active: boolean
  status?: string
}

export type RepoEvent = CommitEvent | SyncEvent | IdentityEvent | AccountEvent

export type Frame =
  | RepoEvent
  | { type: 'info'; name: string; message?: string }
  | { type: 'error'; error: string; message?: string }
  /** Sound CBOR with a `seq`, but not the event that its header promises. */
  | { type: 'invalid'; seq: number; message: string }
  /** A type from a later version of the protocol. */
  | { type: 'unknown'; seq?: number }

export function isRepoEvent(frame: Frame): frame is RepoEvent {
  return 'did' in frame
}

export function collectionOf(op: Op): string {
  return op.path.slice(0, op.path.indexOf('/'))
}
