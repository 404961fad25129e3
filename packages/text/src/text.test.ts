import { expect, test, vi } from 'vitest'
import { readTextFile, readTextStream } from './file.js'
import { decodeWhole } from './whole.js'

const TEXT = '{"name":"Société d’écoute"}'

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16, big end first', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
])('%s gives the same text', (_, bytes) => {
  expect(decodeWhole(bytes, 'a.json', expect.unreachable)).toBe(TEXT)
})

test('Windows-1252 gives the same text, and says so', () => {
  const warn = vi.fn()
  expect(decodeWhole(Buffer.from(TEXT.replace('’', '\x92'), 'latin1'), 'a.json', warn)).toBe(TEXT)
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/a.json.*Windows-1252.*Société/)]])
})

test.each([
  [Buffer.from('{"name":"\xca\xe8\xed\xee"}', 'latin1'), /a.json.*not UTF-8.*code page is unclear/],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /UTF-32/],
  [Buffer.concat([Buffer.from(TEXT), Buffer.from([0xe9, 0x20])]), /not valid utf-8/],
])('what cannot be decoded is refused by its encoding (%#)', (bytes, message) => {
  expect(() => decodeWhole(bytes, 'a.json')).toThrow(message)
})

test('input without an end is refused', async () => {
  async function* endless() {
    for (;;) yield Buffer.alloc(1 << 16, ' ')
  }
  await expect(readTextStream(endless(), 'The input')).rejects.toThrow(/limit of 4 MiB/)
  expect(() => readTextFile('/dev/zero')).toThrow(/limit of 4 MiB/)
})
