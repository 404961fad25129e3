import { promisify } from 'node:util'
import { fakeNameServer } from '@aloft/testnet'
import { expect, test } from 'vitest'
import { ForbiddenAddressError, networkSettings, OutboundGuard, parseHost } from './index.js'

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

test('a range can be allowed, and its neighbours stay closed', () => {
  const guard = new OutboundGuard('public', { allowedRanges: ['10.1.2.0/24', 'fd00::/64'] })
  const addresses = ['10.1.2.3', '::ffff:10.1.2.3', 'fd00::1', '10.1.3.3', 'fd01::1', '127.0.0.1']
  expect(addresses.filter((address) => guard.allows(address))).toEqual(addresses.slice(0, 3))
  const ranges = ['10.1.2.0/24, fd00::/64', '10.1.2.3', '10/8', '10.1.2.0/33']
  expect(
    ranges.filter((text) => networkSettings.OUTBOUND_ALLOWED_RANGES.safeParse(text).success),
  ).toEqual([ranges[0]])
})

test('names whose servers hang delay no other, and fail as a transient fault', async () => {
  using names = await fakeNameServer({ 'good.test': { A: '127.0.0.1' }, 'empty.test': {} })
  const lookup = promisify(new OutboundGuard('loopback', { dnsServers: [names.address] }).lookup)
  const ended = []
  const hanging = Array.from({ length: 8 }, (_, n) =>
    lookup(`hangs-${n}.test`, {}).catch(({ code }) => ended.push(code)),
  )
  expect(await lookup('good.test', {})).toBe('127.0.0.1')
  await expect(lookup('empty.test', {})).rejects.toMatchObject({ code: 'ENOTFOUND' })
  expect(ended).toEqual([])
  await Promise.all(hanging)
  expect(ended).toEqual(Array(8).fill('EAI_AGAIN'))
})
