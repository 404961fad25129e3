import { encode } from '@atcute/cbor'
import { expect, test } from 'vitest'
import { decodeNote, encodeNote } from './note.js'

const from = { hostId: 7, seq: 2 ** 53 - 1, cursor: 0 }
const account = {
  did: `did:web:${'a'.repeat(2040)}`,
  hostId: 7,
  status: 's'.repeat(64),
  localStatus: 'takendown',
  rev: '3m22222222222',
  commit: '\x00\xff'.repeat(16),
  data: '\x80'.repeat(32),
  key: `k${'\xfe'.repeat(65)}`,
  resolvedAt: 1_800_000_000_000,
}

test.each([
  ['an event', { from, account }],
  ['a drop', { from }],
  ['an account without a commit', { account: { ...account, rev: null, commit: null, data: null } }],
])('the note of %s reads back, from any version', (_name, note) => {
  expect(decodeNote(Buffer.from(encodeNote(note)))).toEqual(note)
  expect(decodeNote(Buffer.from(encodeNote(note)).fill(2, 0, 1))).toEqual(note)
  expect(decodeNote(Buffer.from(encode(note)))).toEqual(note)
})

test.each([
  [
    'a parked event',
    {
      from,
      parked: { id: 3, hostId: 7, since: 5, did: account.did, frame: Buffer.alloc(9000, 1) },
    },
  ],
  [
    'its release, for an account that has moved',
    { released: 3, account: { ...account, hasMoved: true } },
  ],
])('the note of %s reads back', (_name, note) => {
  expect(decodeNote(Buffer.from(encodeNote(note)))).toEqual(note)
})
