import { gunzipSync } from 'node:zlib'
import { lacksData, readData } from '@aloft/testnet'
import { toBytes } from '@atcute/cbor'
import { MemoryBlockstore, MST } from '@atproto/repo'
import { CID } from 'multiformats/cid'
import { describe, expect, test } from 'vitest'
import {
  cidOf,
  decodeFrame,
  encodeFrame,
  formatCid,
  invert,
  isRecordPath,
  parseCid,
  parseSigningKey,
  readCar,
  secp256k1,
  verifySignature,
  webAssemblySecp256k1,
} from './index.js'
import { keyHeight, sharedPrefixLength } from './mst-key.js'

const json = (path) => JSON.parse(readData(`interop/${path}`))

describe.skipIf(lacksData('interop'))('public fixtures', () => {
  test('signatures, in both key formats and on both engines', () => {
    for (const fixture of json('crypto/signature-fixtures.json')) {
      const key = parseSigningKey('Multikey', fixture.publicKeyDid.slice(8))
      expect(parseSigningKey(fixture.didDocSuite, fixture.publicKeyMultibase)).toBe(key)
      const [message, signature] = [fixture.messageBase64, fixture.signatureBase64].map((text) =>
        Buffer.from(text, 'base64'),
      )
      for (const engine of [secp256k1, webAssemblySecp256k1()]) {
        expect(verifySignature(key, message, signature, engine), fixture.comment).toBe(
          fixture.validSignature,
        )
      }
    }
  })

  test('key heights', () => {
    for (const { key, height } of json('mst/key_heights.json'))
      expect(keyHeight(key), key).toBe(height)
  })

  test('common prefixes', () => {
    for (const { left, right, len } of json('mst/common_prefix.json'))
      expect(sharedPrefixLength(left, right), `${left} ${right}`).toBe(len)
  })

  test('data of the model passes in an unknown field, and has the stated CID', () => {
    const start = Buffer.from('a26174677e667574757265626f7001a16178', 'hex')
    for (const { cbor_base64, cid } of json('data-model/data-model-fixtures.json')) {
      const block = Buffer.from(cbor_base64, 'base64')
      expect(formatCid(cidOf(block))).toBe(cid)
      expect(decodeFrame(Buffer.concat([start, block])).type, cid).toBe('unknown')
    }
  })

  const identity = (fields) => {
    const body = { seq: 1, did: 'did:web:example.com', time: '2026-01-01T00:00:00Z', ...fields }
    return decodeFrame(encodeFrame(fields.rev ? '#sync' : '#identity', body)).type !== 'invalid'
  }
  test.each([
    ['did', (did) => identity({ did })],
    ['handle', (handle) => identity({ handle })],
    ['datetime', (time) => identity({ time })],
    ['tid', (rev) => identity({ rev, blocks: toBytes(new Uint8Array()) })],
    ['nsid', (nsid) => isRecordPath(`${nsid}/self`)],
    ['recordkey', (rkey) => isRecordPath(`com.example.a/${rkey}`)],
  ])('the syntax of a %s', (kind, passes) => {
    const lines = (verdict) =>
      String(readData(`interop/syntax/${kind}_syntax_${verdict}.txt`))
        .split('\n')
        .filter((line) => line && !line.startsWith('#'))
    expect(lines('valid').length).toBeGreaterThan(0)
    expect(lines('valid').filter((line) => !passes(line))).toEqual([])
    expect(lines('invalid').filter(passes)).toEqual([])
  })

  test('commit proofs', async () => {
    for (const fixture of json('firehose/commit-proof-fixtures.json')) {
      const { keys, adds, dels, leafValue, blocksInProof } = fixture
      let tree = await MST.create(new MemoryBlockstore())
      for (const key of [...keys, ...adds].filter((key) => !dels.includes(key)))
        tree = await tree.add(key, CID.parse(leafValue))
      const { blocks } = await tree.getUnstoredBlocks()
      const proof = new Map(
        blocksInProof.map((cid) => [parseCid(cid), Buffer.from(blocks.get(CID.parse(cid)))]),
      )
      const leaf = parseCid(leafValue)
      const ops = [
        ...adds.map((path) => ({ action: 'create', path, cid: leaf, prev: null })),
        ...dels.map((path) => ({ action: 'delete', path, cid: null, prev: leaf })),
      ]
      expect(
        formatCid(invert(proof, parseCid(fixture.rootAfterCommit), ops)),
        fixture.comment,
      ).toBe(fixture.rootBeforeCommit)
    }
  })
})

describe.skipIf(lacksData('mst-suite'))('the MST suite', () => {
  test('every case inverts from its minimal proof', () => {
    const cars = {}
    const car = (path) => {
      cars[path] ??= readCar(readData(`mst-suite/${path}`))
      return cars[path]
    }
    const cases = gunzipSync(readData('mst-suite/cases.jsonl.gz'))
      .toString()
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect(cases).toHaveLength(16_384)
    for (const { mst_a, mst_b, record_ops, inductive_proof_nodes } of cases) {
      const { root, blocks } = car(mst_b)
      const proof = new Map(
        inductive_proof_nodes.map(parseCid).map((cid) => [cid, blocks.get(cid)]),
      )
      const ops = record_ops.map(({ rpath, old_value, new_value }) => ({
        action: old_value ? (new_value ? 'update' : 'delete') : 'create',
        path: rpath,
        cid: new_value && parseCid(new_value),
        prev: old_value && parseCid(old_value),
      }))
      expect(formatCid(invert(proof, root, ops)), `${mst_a} ${mst_b}`).toBe(
        formatCid(car(mst_a).root),
      )
    }
  })
})
