import { hash } from 'node:crypto'
import { encode, toBytes } from '@atcute/cbor'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cidOf, formatCid, invert, Rejection } from './index.js'
import { keyHeight, sharedPrefixLength } from './mst-key.js'
import { StoredNode } from './mst-node.js'
import { firstWordOfSha256, MAX_SHORT_BYTES } from './short-sha256.js'

// A host signs its own trees, so these are forgeries that a valid signature would cover.
const value = cidOf(Buffer.from('record'))
const link = (cid) => (cid ? { $link: formatCid(cid) } : null)
const keysAt = (height) =>
  Array.from({ length: 200 }, (_, n) => `a/${100 + n}`).filter((key) => keyHeight(key) === height)
const [low, high] = [keysAt(0), keysAt(1)]
const entry = (key, p = 0, t = null) => ({
  k: toBytes(Buffer.from(key)),
  p,
  t: link(t),
  v: link(value),
})
const node = (entries, left = null) => Buffer.from(encode({ e: entries, l: link(left) }))
const leaf = node([entry(low[0])])

function nodeOf(keys, subtree = null) {
  const entries = keys.map((key, at) => {
    const shared = sharedPrefixLength(keys[at - 1] ?? '', key)
    return entry(key.slice(shared), shared, at === 0 ? subtree : null)
  })
  return node(entries, subtree)
}

function undoCreate(path, root, ...others) {
  const blocks = new Map([root, ...others].map((block) => [cidOf(block), block]))
  try {
    invert(blocks, cidOf(root), [{ action: 'create', path, cid: value, prev: null }])
    return 'valid'
  } catch (error) {
    if (error instanceof Rejection) return error.reason
    throw error
  }
}

test.each([
  ['nothing', [node([entry(low[0]), entry('b/2')])], 'valid'],
  ['keys out of order', [node([entry('b/2'), entry(low[0])])], 'bad-tree'],
  ['a key twice', [node([entry(low[0]), entry('', low[0].length)])], 'bad-tree'],
  ['a prefix that is not the longest', [node([entry(low[0]), entry(low[1])])], 'bad-tree'],
  ['a prefix longer than the key before', [node([entry(low[0]), entry('x', 99)])], 'bad-tree'],
  ['a key that is not ASCII', [node([entry(low[0]), entry('é')])], 'bad-tree'],
  ['a key of another height', [node([entry(low[0]), entry(high.at(-1).slice(2), 2)])], 'bad-tree'],
  ['a subtree under the lowest layer', [node([entry(low[0], 0, cidOf(leaf))]), leaf], 'bad-tree'],
  ['a root without keys', [node([], cidOf(leaf)), leaf], 'bad-tree'],
  ['an empty node', [node([entry(high.at(-1))], cidOf(node([]))), node([])], 'bad-tree'],
  ['a node left out', [node([entry(high.at(-1))], cidOf(leaf))], 'incomplete-proof'],
])('a tree forged with %s', (_name, blocks, expected) => {
  expect(undoCreate(low[0], ...blocks)).toBe(expected)
})

test('a mangled node is rejected, or is exactly what its contents encode to', () => {
  const block = nodeOf([low[0], low[1], 'b/2'], value)
  expect(new StoredNode(block).size).toBe(3)
  const property = fc.property(fc.nat(block.length - 1), fc.nat(255), (at, byte) => {
    const mangled = Buffer.from(block).fill(byte, at, at + 1)
    let stored
    try {
      stored = new StoredNode(mangled)
    } catch (error) {
      return error instanceof Rejection
    }
    return stored.editable().cid() === cidOf(mangled)
  })
  fc.assert(property, { seed: 1, numRuns: 5000 })
})

test('a key is sought among stored bytes as it would be among strings', () => {
  const key = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength: 1, maxLength: 5 })
  const property = fc.property(fc.uniqueArray(key, { maxLength: 40 }), key, (some, sought) => {
    const keys = some.filter((one) => keyHeight(one) === 0).sort()
    const stored = new StoredNode(nodeOf(keys))
    expect(stored.keys).toEqual(keys)
    expect(stored.seek(sought)).toBe(keys.filter((one) => one < sought).length)
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

test("a short message's hash is OpenSSL's, at every length", () => {
  const property = fc.property(fc.uint8Array({ minLength: 64, maxLength: 64 }), (bytes) => {
    for (let length = 0; length <= MAX_SHORT_BYTES; length++)
      expect(firstWordOfSha256(bytes, length)).toBe(
        hash('sha256', bytes.subarray(0, length), 'buffer').readInt32BE(),
      )
  })
  fc.assert(property, { seed: 1 })
})

test('a key that is too long for one block has its height too', () => {
  for (let n = 0; n < 200; n++) {
    const key = `a/${n}`.padEnd(50 + (n % 12), 'x')
    expect(keyHeight(key)).toBe(Math.clz32(hash('sha256', key, 'buffer').readInt32BE()) >> 1)
  }
})
