import { frameOf, TestRepo } from '@aloft/testnet'
import { fromBytes, toBytes } from '@atcute/cbor'
import { blocksToCarFile, readCarWithRoot } from '@atproto/repo'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  decodeFrame,
  openCommit,
  PartialTree,
  parseSigningKey,
  proveOps,
  Rejection,
  verifySignature,
  writeWithSeq,
} from './index.js'

function verdict(frame, repo) {
  try {
    const event = decodeFrame(frame)
    if (event.type !== 'commit') return 'malformed'
    const commit = openCommit(event)
    const key = parseSigningKey('Multikey', repo.key.did().slice(8))
    if (!verifySignature(key, commit.unsigned, commit.signature)) return 'bad-signature'
    proveOps(event, commit, false)
    return 'valid'
  } catch (error) {
    if (error instanceof Rejection) return error.reason
    throw error
  }
}

const repo = await TestRepo.create()
const earlier = await repo.commit(...Array.from({ length: 150 }, (_, n) => `com.example.a/${n}`))
const event = await repo.commit('com.example.a/new', 'com.example.a/7', '-com.example.a/90')
const { ops, blocks } = event.body

async function blocksWithout(cid) {
  const car = await readCarWithRoot(fromBytes(blocks))
  car.blocks.delete(car.blocks.cids().find((found) => found.toString() === cid(car)))
  return toBytes(await blocksToCarFile(car.root, car.blocks))
}

test.each([
  ['nothing', {}, 'valid'],
  ['an op left out', { ops: ops.slice(1) }, 'failed-inversion'],
  ['another prevData', { prevData: earlier.body.prevData }, 'failed-inversion'],
  [
    'an op with another record',
    { ops: [{ ...ops[0], cid: ops[1].cid }, ...ops.slice(1)] },
    'failed-inversion',
  ],
  ['an op twice', { ops: [...ops, ops[0]] }, 'bad-ops'],
  ['a delete without prev', { ops: [{ ...ops[2], prev: undefined }] }, 'bad-ops'],
  ['a path that is none', { ops: [{ ...ops[0], path: 'a/b/c' }] }, 'bad-ops'],
  ['no prevData', { prevData: undefined }, 'legacy-commit'],
  ['tooBig', { tooBig: true }, 'legacy-commit'],
  ['another DID', { repo: 'did:plc:someoneelse' }, 'bad-commit'],
  ['another rev', { rev: earlier.body.rev }, 'bad-commit'],
  ['another commit', { commit: earlier.body.commit }, 'bad-commit'],
  ['a future rev', { rev: '7zzzzzzzzzzzz' }, 'future-rev'],
  ['a bad time', { time: 'yesterday' }, 'malformed'],
  ['201 ops', { ops: Array(201).fill(ops[0]) }, 'malformed'],
  ['huge blocks', { blocks: toBytes(new Uint8Array(2_000_001)) }, 'too-large'],
  ['a cut CAR', { blocks: toBytes(fromBytes(blocks).slice(0, -1)) }, 'bad-car'],
  ['no record', { blocks: await blocksWithout(() => ops[0].cid.$link) }, 'missing-record'],
])('a commit forged with %s', (_name, change, expected) => {
  expect(verdict(frameOf({ ...event, body: { ...event.body, ...change } }, 1), repo)).toBe(expected)
})

test.each(['k256', 'p256'])("only the repo's own %s key verifies its commit", async (curve) => {
  const [own, other] = [await TestRepo.create(curve), await TestRepo.create(curve)]
  const frame = frameOf(await own.commit('com.example.a/1'), 1)
  expect([verdict(frame, own), verdict(frame, other)]).toEqual(['valid', 'bad-signature'])
})

test('any history made by @atproto/repo inverts, and its trees never mislead about a collection', async () => {
  const path = fc
    .tuple(fc.constantFrom('a', 'ab', 'b'), fc.nat(40))
    .map(([name, n]) => `com.example.${name}/${n}`)
  const commit = fc.uniqueArray(fc.tuple(path, fc.boolean()), {
    maxLength: 30,
    size: 'max',
    selector: ([key]) => key,
  })
  const property = fc.asyncProperty(fc.array(commit, { maxLength: 8 }), async (commits) => {
    const subject = await TestRepo.create()
    const held = new Set()
    for (const writes of commits) {
      const planned = writes.map(([key, remove]) =>
        remove && held.delete(key) ? `-${key}` : held.add(key) && key,
      )
      const frame = frameOf(await subject.commit(...planned), 1)
      expect(verdict(frame, subject)).toBe('valid')
      if (planned.length === 0) continue
      const { blocks: proof, data } = openCommit(decodeFrame(frame))
      const truth = [...held].some((key) => key.startsWith('com.example.a/'))
      expect([truth, undefined]).toContain(
        new PartialTree(proof, data).hasKeyWithPrefix('com.example.a/'),
      )
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 25 })
})

test('a mangled frame is rejected, unless only its unsigned seq, time or since changed', () => {
  const frame = frameOf(event, 1000)
  const signedPart = (bytes) => {
    const { did, rev, ops: decoded, car, prevData } = decodeFrame(bytes)
    return {
      did,
      rev,
      decoded,
      prevData,
      commit: openCommit(decodeFrame(bytes)).cid,
      size: car.length,
    }
  }
  const property = fc.property(
    fc.nat(frame.length - 1),
    fc.integer({ min: 1, max: 255 }),
    (at, bits) => {
      const mangled = Buffer.from(frame)
      mangled[at] ^= bits
      if (verdict(mangled, repo) === 'valid') expect(signedPart(mangled)).toEqual(signedPart(frame))
      expect(verdict(frame.subarray(0, at), repo)).toBe('malformed')
    },
  )
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

test.each([1, 23, 24, 256, 65536, 2 ** 32, 2 ** 53 - 1])(
  'seq %i replaces the old one and nothing else',
  (seq) => {
    const target = Buffer.alloc(1 << 16)
    const end = writeWithSeq(decodeFrame(frameOf(event, 300)), seq, target, 0)
    expect(target.subarray(0, end).equals(frameOf(event, seq))).toBe(true)
  },
)
