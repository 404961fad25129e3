import { bytesToMultibase, P256Keypair, Secp256k1Keypair } from '@atproto/crypto'
import { expect, test } from 'vitest'
import {
  afterMove,
  compare,
  describeDifference,
  headOf,
  identityState,
  isRotationKey,
  privateKeysIn,
} from './index.js'

const k256 = await Secp256k1Keypair.create({ exportable: true })
const p256 = await P256Keypair.create({ exportable: true })
const hexOf = async (key) => Buffer.from(await key.export()).toString('hex')
const didsIn = async (text) => (await privateKeysIn(text)).map((key) => key.did())

test.for([
  ['secp256k1', k256, '8126'],
  ['P-256', p256, '8626'],
])('a private key on %s is read as a multikey or as hex', async ([, key, prefix]) => {
  const multikey = bytesToMultibase(Buffer.from(prefix + (await hexOf(key)), 'hex'), 'base58btc')
  expect(await didsIn(`Public key: ${key.did()}\r\nPrivate key: ${multikey}\r\n`)).toEqual([
    key.did(),
  ])
  expect(await didsIn(`KEY="${await hexOf(key)}"`)).toContain(key.did())
  expect(await didsIn(`${key.did()} ${multikey.slice(0, -3)} ${'0'.repeat(64)}`)).toEqual([])
})

test('a rotation key is a point on one of the two curves', () => {
  const offCurve = Buffer.from(`e70102${'ff'.repeat(32)}`, 'hex')
  const ed25519 = Buffer.from(`ed01${'01'.repeat(32)}`, 'hex')
  const others = [offCurve, ed25519].map((key) => `did:key:${bytesToMultibase(key, 'base58btc')}`)
  expect([k256.did(), p256.did()].every(isRotationKey)).toBe(true)
  expect(['', 'did:key:z', k256.did().slice(0, -1), ...others].filter(isRotationKey)).toEqual([])
})

test('the head of a log is its newest operation in force, in the oldest format too', () => {
  const legacy = { signingKey: 's', recoveryKey: 'r', handle: 'a.test', service: 'pds.test' }
  const created = { cid: '1', operation: { type: 'create', ...legacy } }
  const deleted = { cid: '2', operation: { type: 'plc_tombstone' } }
  expect(headOf([created, deleted])).toBeUndefined()
  expect(headOf([created, { ...deleted, nullified: true }])).toMatchObject({
    cid: '1',
    state: {
      rotationKeys: ['r', 's'],
      alsoKnownAs: ['at://a.test'],
      services: { atproto_pds: { endpoint: 'https://pds.test' } },
    },
  })
})

test("a move drops the old host's keys, and each difference is one line", () => {
  const current = identityState.parse({
    alsoKnownAs: ['https://a.test/\nb', 'at://old.test'],
    verificationMethods: { atproto: 'old', atproto_kem: 'kem' },
  })
  const wanted = identityState.parse({
    alsoKnownAs: ['at://new.test'],
    verificationMethods: { atproto: 'new' },
  })
  const after = afterMove(current, wanted, ['k'], current)
  expect(after.alsoKnownAs[0]).toBe('at://new.test')
  expect(
    compare(current, after)
      .filter(({ part }) => part !== 'PDS')
      .map(describeDifference),
  ).toEqual([
    'Handle: old.test becomes new.test',
    'Alias: https://a.test/ b is kept',
    'Signing key: old becomes new',
    'Key atproto_kem: kem is removed',
    'Rotation key: k (rank 1) is added',
  ])
})
