import { randomBytes } from 'node:crypto'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { backupKey, decrypt, encrypt, plainBytes } from './cipher.js'

const key = backupKey('k'.repeat(32), 'one')
const [HEADER, CHUNK, TAG] = [40, 65536, 16]
const inPieces = (bytes, size = 10_007) =>
  Readable.from(
    Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
      bytes.subarray(i * size, (i + 1) * size),
    ),
  )
const open = (bytes, withKey = key) => buffer(decrypt(inPieces(bytes), withKey))

test.for([0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 3 * CHUNK])(
  '%i bytes come back as they were',
  async (size) => {
    const plain = randomBytes(size)
    const encrypted = await buffer(encrypt(inPieces(plain), key))
    expect((await open(encrypted)).equals(plain)).toBe(true)
    expect(plainBytes(encrypted.length)).toBe(size)
  },
)

test('a backup of version 1 still opens', async () => {
  expect(
    String(
      await open(
        Buffer.from(
          'QUxPRlRCSwGk5ELoBXrVXpQ1n7U9i3oVKcWgegahxiS3Rn2TwBqJ6BYP8H4kb5wfw1YDFz3325NKb/aY7MZNTA==',
          'base64',
        ),
      ),
    ),
  ).toBe('a backup')
})

test('any tampering, and any other key, is refused in words', async () => {
  const sealed = await buffer(encrypt(inPieces(randomBytes(3 * CHUNK)), key))
  const header = sealed.subarray(0, HEADER)
  const [a, b, c] = [0, 1, 2].map((i) =>
    sealed.subarray(HEADER + i * (CHUNK + TAG)).subarray(0, CHUNK + TAG),
  )
  const flipped = (at) => sealed.map((byte, i) => (i === at ? byte ^ 2 : byte))
  const rearranged = [[a, b], [b, a, c], [a, c], [a, b, c, c], [a.subarray(0, 3)]].map((chunks) =>
    Buffer.concat([header, ...chunks]),
  )
  for (const bytes of [...rearranged, flipped(10), flipped(100_000)])
    await expect(open(bytes)).rejects.toThrow('damaged')
  await expect(open(sealed, backupKey('k'.repeat(32), 'two'))).rejects.toThrow(
    'another SECRETS_KEY',
  )
  await expect(open(flipped(7))).rejects.toThrow('version 3')
  for (const bytes of [header, Buffer.alloc(0), flipped(0)])
    await expect(open(bytes)).rejects.toThrow('not an Aloft backup')
})
