import { Buffer } from 'node:buffer'
import { holdsAt, int32At } from './bytes.js'
import { ARRAY, CborReader, MAP } from './cbor.js'
import { CID_BYTES, type Cid, cidOf } from './cid.js'
import { Rejection } from './rejection.js'

export type Blocks = Map<Cid, Buffer>

export interface Car {
  root: Cid
  /** Views of the CAR's own bytes, each checked against its CID. */
  blocks: Blocks
}

export function readCar(bytes: Buffer): Car {
  const header = section(bytes, 0)
  const root = readHeader(header)
  const blocks: Blocks = new Map()
  // `subarray` would ask for these again at each block, and that is a call out of JavaScript.
  const { buffer, byteOffset } = bytes
  for (let position = header.end; position < bytes.length; ) {
    const { position: start, end } = section(bytes, position)
    // Either codec, DAG-CBOR (0x71) or raw (0x55), under SHA-256.
    const kind = end - start < CID_BYTES ? 0 : int32At(bytes, start)
    if (kind !== 0x01711220 && kind !== 0x01551220) throw badCar('a block has no SHA-256 CID')
    const block = Buffer.from(buffer, byteOffset + start + CID_BYTES, end - start - CID_BYTES)
    const cid = cidOf(block)
    if (!holdsAt(bytes, start + 4, cid)) throw badCar('a block does not match its CID')
    if (kind === 0x01711220) blocks.set(cid, block)
    position = end
  }
  return { root, blocks }
}

/** The bytes that the varint at `position` gives the length of. */
function section(bytes: Buffer, position: number): CborReader {
  let length = 0
  for (let at = position; at < bytes.length && at < position + 4; at++) {
    const byte = bytes[at] as number
    length |= (byte & 0x7f) << (7 * (at - position))
    if (byte >= 0x80) continue
    if (at + 1 + length > bytes.length) break
    return new CborReader(bytes, at + 1, at + 1 + length, 'bad-car')
  }
  throw badCar('the CAR is cut short')
}

function readHeader(reader: CborReader): Cid {
  let root: Cid | undefined
  let version: number | undefined
  let key: string | undefined
  for (let left = reader.head(MAP); left > 0; left--) {
    key = reader.key(key)
    if (key === 'version') version = reader.integer()
    else if (key !== 'roots') reader.skipField(key)
    else {
      for (let roots = reader.head(ARRAY); roots > 0; roots--) {
        const link = reader.link()
        root ??= link
      }
    }
  }
  reader.finish()
  if (version !== 1) throw badCar('the CAR is not version 1')
  return root ?? reader.fail('the CAR has no root')
}

function badCar(message: string): Rejection {
  return new Rejection('bad-car', message)
}
