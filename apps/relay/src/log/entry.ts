import { crc32 } from 'node:zlib'
import { MAX_SEQ_GROWTH, type RepoEvent, writeWithSeq } from '@aloft/firehose'

// An entry is: length (u32), CRC-32 of the rest (u32), seq (f64), microseconds (f64), the note's
// length (u32), the note, the frame. One without a frame records only a change of state.
const HEAD_BYTES = 28

export interface Entry {
  /** Of this entry's frame or, without one, of the last frame before it. */
  seq: number
  /** When the relay took it. Each is later than the last, by at least its number of ops. */
  micros: number
  note: Buffer
  frame: Buffer
  bytes: number
}

export function encodeEntry(
  seq: number,
  micros: number,
  note: Uint8Array,
  event?: RepoEvent,
): Buffer {
  const frameStart = HEAD_BYTES + note.length
  const room = Buffer.allocUnsafe(frameStart + (event ? event.frame.length + MAX_SEQ_GROWTH : 0))
  const entry = room.subarray(0, event ? writeWithSeq(event, seq, room, frameStart) : frameStart)
  entry.set(note, HEAD_BYTES)
  entry.writeUInt32BE(entry.length, 0)
  entry.writeDoubleBE(seq, 8)
  entry.writeDoubleBE(micros, 16)
  entry.writeUInt32BE(note.length, 24)
  entry.writeUInt32BE(crc32(entry.subarray(8)), 4)
  return entry
}

/** The whole, undamaged entries at the start of `bytes`. */
export function decodeEntries(bytes: Buffer, { fromDisk }: { fromDisk: boolean }): Entry[] {
  const entries: Entry[] = []
  for (let at = 0; at + HEAD_BYTES <= bytes.length; ) {
    const length = bytes.readUInt32BE(at)
    const end = at + length
    if (length < HEAD_BYTES || end > bytes.length) break
    if (fromDisk && crc32(bytes.subarray(at + 8, end)) !== bytes.readUInt32BE(at + 4)) break
    const frameStart = at + HEAD_BYTES + bytes.readUInt32BE(at + 24)
    const note = bytes.subarray(at + HEAD_BYTES, frameStart)
    entries.push({
      seq: bytes.readDoubleBE(at + 8),
      micros: bytes.readDoubleBE(at + 16),
      note,
      frame: bytes.subarray(frameStart, end),
      bytes: length,
    })
    at = end
  }
  return entries
}
