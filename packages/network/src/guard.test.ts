import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { ForbiddenAddressError, OutboundGuard, parseHost } from './index.js'

// `check` reads only the URL: nothing here opens a connection.
test.each([
  ['public', 'http://localhost'],
  ['public', 'https://10.1.2.3'],
  ['public', 'http://169.254.1.1'],
  ['public', 'http://2130706433'],
  ['public', 'https://[::ffff:127.0.0.1]'],
  ['public', 'https://pds.example.com:8443'],
  ['loopback', 'https://pds.example.com'],
  ['any', 'file:///etc/hosts'],
])('the %s policy refuses %s', (policy, url) => {
  expect(() => new OutboundGuard(policy).check(new URL(url))).toThrow(ForbiddenAddressError)
})

test('a name is judged by the addresses that it resolves to', async () => {
  const lookup = (policy) => promisify(new OutboundGuard(policy).lookup)('localhost', { family: 4 })
  await expect(lookup('public')).rejects.toThrow(ForbiddenAddressError)
  expect(await lookup('loopback')).toBe('127.0.0.1')
})

test.each([
  ['WSS://Pds.Example.com/path', { hostname: 'pds.example.com', tls: true }],
  ['localhost:2583', { hostname: 'localhost:2583', tls: false }],
  ['localhost', undefined],
  ['pds.example.com:443', undefined],
  ['user@pds.example.com', undefined],
])('the host %s is %j', (input, expected) => {
  expect(parseHost(input)).toEqual(expected)
})
