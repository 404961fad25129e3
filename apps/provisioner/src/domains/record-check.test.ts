import { afterAll, beforeEach, expect, test } from 'vitest'
import { startDns } from './dns.fixture.js'
import { Dns } from './dns.js'
import { HandleResolver } from './handle-resolver.js'
import { withRecordsChecked } from './record-check.js'

const server = await startDns()
const dns = new Dns([server.address], 'loopback')
afterAll(() => server.stop())
beforeEach(() => server.records.clear())

function publish(records) {
  for (const [name, values] of Object.entries(records)) server.records.set(name, values)
}

test.each([
  ['*.club.test', {}, false],
  ['*.club.test', { 'CNAME *.club.test': ['Ann.aloft.test'] }, true],
  ['*.club.test', { 'CNAME *.club.test': ['bob.aloft.test'] }, false],
  ['*.club.test', { 'CNAME *.club.test': 'fail' }, null],
  ['club.test', { 'A club.test': ['127.0.0.2'] }, true],
  ['club.test', { 'A club.test': ['127.0.0.2', '127.0.0.3'] }, false],
  ['_acme-challenge.club.test', { 'A *.club.test': ['127.0.0.2'] }, false],
])('a CNAME at %s, when DNS has %j, is found: %s', async (name, records, found) => {
  publish({ 'A ann.aloft.test': ['127.0.0.2'], ...records })
  const record = { type: 'CNAME', name, value: 'ann.aloft.test' }
  const domain = { domain: 'club.test', status: 'verified', records: [record] }
  expect((await withRecordsChecked(dns, domain)).records).toEqual([{ ...record, found }])
})

const ZED = 'did=did:web:zed.test'
const OTHER = 'did=did:web:other.test'
const noWebsite = { request: async () => ({ status: 404 }) }

test.each([
  [{ 'TXT _atproto.zed.test': ['v=spf1', ZED] }, /^proven$/],
  [{}, /not there yet/],
  [{ 'TXT _atproto.zed.test': [OTHER] }, /names another account/],
  [{ 'TXT _atproto.zed.test': [OTHER, ZED] }, /more than one/],
  [{ 'TXT _atproto.zed.test': ['did:web:zed.test'] }, /has another value/],
  [{ 'TXT _atproto.zed.test.zed.test': [ZED] }, /Shorten its name to _atproto\.$/],
  [{ 'TXT _atproto.zed.test': 'fail' }, /^DNS gave no answer about _atproto.zed.test\.$/],
])('the check of a handle, when DNS has %j, says %s', async (records, said) => {
  publish(records)
  const problem = await new HandleResolver(dns, noWebsite).problem('zed.test', 'did:web:zed.test')
  expect(problem ?? 'proven').toMatch(said)
})
