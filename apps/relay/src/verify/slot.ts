import {
  binaryString,
  type CommitEvent,
  decodeFrame,
  type RejectionReason,
  type RepoEvent,
  SIGNING_KEY_BYTES,
  type SigningKey,
  writeBinaryString,
} from '@aloft/firehose/verification'
import type { Verification } from './verify.js'

// A slot is memory that two threads share. It holds jobs back to back: the frame's length (u32), the key, the frame.
// The worker writes its verifications over them: the kind (u8), a length (u8), the reason or the tree's root.
export const SLOT_BYTES = 512 << 10
const HEAD_BYTES = 4 + SIGNING_KEY_BYTES
const REJECTED = 0
const PROVEN = 1
const UNPROVEN = 2

export interface Job {
  event: CommitEvent
  key: SigningKey
}

export function bytesOfJob({ frame }: RepoEvent): number {
  return HEAD_BYTES + frame.length
}

/** Returns the offset after the last. */
export function writeJobs(slot: Buffer, jobs: Job[]): number {
  let at = 0
  for (const { event, key } of jobs) {
    const { frame } = event
    const frameAt = writeBinaryString(slot, key, slot.writeUInt32BE(frame.length, at))
    at = frameAt + frame.length
    // `copy` moves shared memory a byte at a time, and takes six times as long.
    slot.fill(frame, frameAt, at)
  }
  return at
}

export function* readJobs(slot: Buffer, end: number): Generator<Job> {
  for (let at = 0; at < end; ) {
    const frameAt = at + HEAD_BYTES
    const key = binaryString(slot, at + 4, frameAt)
    at = frameAt + slot.readUInt32BE(at)
    yield { event: decodeFrame(slot.subarray(frameAt, at)) as CommitEvent, key }
  }
}

export function writeVerifications(slot: Buffer, verifications: Verification[]): void {
  let at = 0
  for (const found of verifications) {
    const isRejected = typeof found === 'string'
    const text = isRejected ? found : found.data
    slot[at] = isRejected ? REJECTED : found.isUnproven ? UNPROVEN : PROVEN
    slot[at + 1] = text.length
    at = writeBinaryString(slot, text, at + 2)
  }
}

export function readVerifications(slot: Buffer, jobs: Job[]): Verification[] {
  let end = 0
  return jobs.map(({ event }) => {
    const kind = slot[end]
    const start = end + 2
    end = start + (slot[end + 1] as number)
    const text = binaryString(slot, start, end)
    if (kind === REJECTED) return text as RejectionReason
    return { cid: event.commit, data: text, isUnproven: kind === UNPROVEN }
  })
}
