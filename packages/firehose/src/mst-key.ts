import { Buffer } from 'node:buffer'
import { hash } from 'node:crypto'
import { firstWordOfSha256, MAX_SHORT_BYTES } from './short-sha256.js'

export const MAX_KEY_BYTES = 1024

/** The leading zero bits of the key's hash, counted in twos. */
export function keyHeight(key: string): number {
  const bytes = Buffer.from(key)
  return heightOfKeyIn(bytes, bytes.length)
}

/** The same for the key that is the first `length` of these bytes. */
export function heightOfKeyIn(bytes: Uint8Array, length: number): number {
  const word = length <= MAX_SHORT_BYTES ? firstWordOfSha256(bytes, length) : 0
  if (word !== 0) return Math.clz32(word) >> 1
  const digest = hash('sha256', bytes.subarray(0, length), 'binary')
  let at = 0
  while (digest.charCodeAt(at) === 0) at++
  return at * 4 + ((Math.clz32(digest.charCodeAt(at)) - 24) >> 1)
}

export function sharedPrefixLength(left: string, right: string): number {
  const most = Math.min(left.length, right.length)
  let length = 0
  while (length < most && left.charCodeAt(length) === right.charCodeAt(length)) length++
  return length
}
