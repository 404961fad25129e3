import { writeBinaryString } from '@aloft/firehose'
import { decode } from '@atcute/cbor'
import type { Account } from '../accounts/accounts.js'
import type { LocalStatus } from '../db/schema.js'

/** An event that is put aside until its DID can be looked up. */
export interface Parked {
  id: number
  hostId: number
  /** When it arrived. */
  since: number
  did: string
  frame: Buffer
}

/** Stored with each entry of the log: all that the event changed. */
export interface Note {
  /** Absent where the relay itself made the event. */
  from?: { hostId: number; seq: number; cursor: number }
  account?: Account
  parked?: Parked
  /** The id of a parked event that has now been judged. */
  released?: number
}

// Version 1 is a CBOR map, so its first byte is over 3. Version 2 is the byte 2, a byte of flags,
// then each part that is present: numbers as f64, texts as a u16 length and one byte a character.
// Version 3 adds the last three flags. A parked event's frame takes up the rest of its note.
const VERSION = 3
const HAS_FROM = 1
const HAS_ACCOUNT = 2
const HAS_MOVED = 4
const HAS_RELEASED = 8
const HAS_PARKED = 16

const scratch = Buffer.alloc(4096)
const numbers = new DataView(scratch.buffer)
let at = 0

/** The bytes last only until the next call. */
export function encodeNote({ from, account, parked, released }: Note): Uint8Array {
  scratch[0] = VERSION
  scratch[1] =
    (from ? HAS_FROM : 0) |
    (account ? HAS_ACCOUNT : 0) |
    (account?.hasMoved ? HAS_MOVED : 0) |
    (released ? HAS_RELEASED : 0) |
    (parked ? HAS_PARKED : 0)
  at = 2
  if (from) for (const value of [from.hostId, from.seq, from.cursor]) writeNumber(value)
  if (account) {
    const { hostId, resolvedAt, did, status, localStatus, key, rev, commit, data } = account
    writeNumber(hostId)
    writeNumber(resolvedAt)
    for (const text of [did, status, localStatus, key, rev, commit, data]) writeText(text ?? '')
  }
  if (released) writeNumber(released)
  if (!parked) return scratch.subarray(0, at)
  for (const value of [parked.id, parked.hostId, parked.since]) writeNumber(value)
  writeText(parked.did)
  return Buffer.concat([scratch.subarray(0, at), parked.frame])
}

function writeNumber(value: number): void {
  numbers.setFloat64(at, value)
  at += 8
}

function writeText(text: string): void {
  numbers.setUint16(at, text.length)
  at = writeBinaryString(scratch, text, at + 2)
}

export function decodeNote(bytes: Buffer): Note {
  if (bytes.length === 0) return {}
  if ((bytes[0] as number) > VERSION) return decode(bytes)
  let end = 2
  const take = (length: number): Buffer => {
    end += length
    return bytes.subarray(end - length, end)
  }
  const number = (): number => take(8).readDoubleBE()
  const text = (): string => take(take(2).readUInt16BE()).toString('latin1')
  const flags = bytes[1] as number
  const note: Note = {}
  if (flags & HAS_FROM) note.from = { hostId: number(), seq: number(), cursor: number() }
  if (flags & HAS_ACCOUNT) {
    note.account = {
      hostId: number(),
      resolvedAt: number(),
      did: text(),
      status: text(),
      localStatus: text() as LocalStatus,
      key: text(),
      rev: text() || null,
      commit: text() || null,
      data: text() || null,
      hasMoved: flags & HAS_MOVED ? true : undefined,
    }
  }
  if (flags & HAS_RELEASED) note.released = number()
  if (flags & HAS_PARKED) {
    const head = { id: number(), hostId: number(), since: number(), did: text() }
    note.parked = { ...head, frame: Buffer.from(bytes.subarray(end)) }
  }
  return note
}
