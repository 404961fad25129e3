import { hash } from 'node:crypto'
import { writeBinaryString } from './bytes.js'
import {
  ARRAY,
  BYTES,
  CborReader,
  LINK_BYTES,
  MAP,
  NULL,
  UINT,
  writeHead,
  writeLinkStart,
} from './cbor.js'
import { type Cid, cidOf } from './cid.js'

/** Nothing, a subtree that has not been opened, or one that has. */
export type Gap = null | Cid | MstNode

/** n keys with their values, and the n + 1 gaps around them. */
export interface MstNode {
  keys: string[]
  values: Cid[]
  gaps: Gap[]
}

/** A fair hash gives a node this many keys with odds of 1 in 10^127. */
const MAX_NODE_KEYS = 1024
const MAX_KEY_BYTES = 1024

/** The leading zero bits of the key's hash, counted in twos. */
export function keyHeight(key: string): number {
  const digest = hash('sha256', key, 'binary')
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

/** Accepts only the one encoding that `hashNode` would give the node again. */
export function decodeNode(block: Buffer): MstNode {
  const reader = new CborReader(block, 0, block.length, 'bad-tree')
  if (reader.head(MAP) !== 2) reader.fail('a node is not {e, l}')
  const count = field(reader, 'e').head(ARRAY)
  if (count > MAX_NODE_KEYS) reader.fail(`a node has more than ${MAX_NODE_KEYS} keys`)

  const node: MstNode = { keys: [], values: [], gaps: [null] }
  let previous = ''
  for (let index = 0; index < count; index++) {
    if (reader.head(MAP) !== 4) reader.fail('an entry is not {k, p, t, v}')
    const rest = field(reader, 'k').binary(BYTES)
    const shared = field(reader, 'p').head(UINT)
    // The first byte that differs must be greater, which proves the order and the longest prefix.
    const follows =
      shared === previous.length ? rest !== '' : rest.charCodeAt(0) > previous.charCodeAt(shared)
    if (!follows || shared + rest.length > MAX_KEY_BYTES)
      reader.fail('the keys of a node are out of order or too long')
    previous = previous.slice(0, shared) + rest
    node.keys.push(previous)
    node.gaps.push(field(reader, 't').linkOrNull())
    node.values.push(field(reader, 'v').link())
  }
  node.gaps[0] = field(reader, 'l').linkOrNull()
  reader.finish()
  return node
}

function field(reader: CborReader, name: string): CborReader {
  return reader.take(0x61) && reader.take(name.charCodeAt(0))
    ? reader
    : reader.fail(`a node lacks its ${name}`)
}

const ENTRY_OVERHEAD = 16 + 2 * LINK_BYTES
let scratch = Buffer.allocUnsafeSlow(1 << 16)

/** The CID of a node, with its opened subtrees encoded anew. */
export function hashNode({ keys, values, gaps }: MstNode): Cid {
  // The children go first, since they use the same scratch buffer.
  const links = gaps.map((gap) => (gap === null || typeof gap === 'string' ? gap : hashNode(gap)))
  const most = (keys.length + 1) * (ENTRY_OVERHEAD + MAX_KEY_BYTES)
  if (most > scratch.length) scratch = Buffer.allocUnsafeSlow(most)

  let at = writeHead(scratch, writeField(writeHead(scratch, 0, MAP, 2), 'e'), ARRAY, keys.length)
  let previous = ''
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string
    const shared = sharedPrefixLength(previous, key)
    at = writeHead(
      scratch,
      writeField(writeHead(scratch, at, MAP, 4), 'k'),
      BYTES,
      key.length - shared,
    )
    at = writeBinaryString(scratch, key.slice(shared), at)
    at = writeHead(scratch, writeField(at, 'p'), UINT, shared)
    at = writeLink(writeField(at, 't'), links[index + 1] ?? null)
    at = writeLink(writeField(at, 'v'), values[index] ?? null)
    previous = key
  }
  at = writeLink(writeField(at, 'l'), links[0] ?? null)
  return cidOf(scratch.subarray(0, at))
}

function writeField(offset: number, name: string): number {
  scratch[offset] = 0x61
  scratch[offset + 1] = name.charCodeAt(0)
  return offset + 2
}

function writeLink(offset: number, cid: Cid | null): number {
  if (cid !== null) return writeBinaryString(scratch, cid, writeLinkStart(scratch, offset))
  scratch[offset] = NULL
  return offset + 1
}
