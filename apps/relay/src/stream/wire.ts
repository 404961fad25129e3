import { Buffer } from 'node:buffer'
import { countYoungBuffers } from '../log/garbage.js'

const BINARY = 0x82
const TEXT = 0x81

/** WebSocket messages as they go on the wire, so that one buffer and one write serve a whole batch. */
export interface Wire {
  bytes: Buffer
  count: number
}

export function wireOf(messages: (Buffer | string)[]): Wire {
  const lengths = messages.map((message) => Buffer.byteLength(message))
  const most = lengths.reduce((sum, length) => sum + 10 + length, 0)
  countYoungBuffers(most)
  const room = Buffer.allocUnsafe(most)
  let at = 0
  messages.forEach((message, index) => {
    const isText = typeof message === 'string'
    at = writeLength(room, room.writeUInt8(isText ? TEXT : BINARY, at), lengths[index] as number)
    at += isText ? room.write(message, at) : message.copy(room, at)
  })
  return { bytes: room.subarray(0, at), count: messages.length }
}

function writeLength(bytes: Buffer, at: number, length: number): number {
  if (length < 126) return bytes.writeUInt8(length, at)
  if (length < 65_536) return bytes.writeUInt16BE(length, bytes.writeUInt8(126, at))
  return bytes.writeBigUInt64BE(BigInt(length), bytes.writeUInt8(127, at))
}
