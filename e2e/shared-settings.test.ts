import { expect, test } from 'vitest'
import { readServices } from '../bin/settings-page.js'

const services = await readServices()

/** What each service that has the setting makes of the text. */
function readings(name, text) {
  return Object.values(services).flatMap(({ schema }) => {
    const setting = (schema.in ?? schema).shape[name]
    return setting ? [setting.safeParse(text).data] : []
  })
}

// At least one service of d6e7e39 started with each of these.
test.each([
  ['DNS_SERVERS', 'ns.example.com', ['ns.example.com']],
  ['DNS_SERVERS', '127.0.0.1:5353, ::1,', ['127.0.0.1:5353', '::1']],
  ['DNS_SERVERS', '[::1]:5353,[::1]', ['[::1]:5353', '[::1]']],
  ['SMTP_URL', 'smtp://mail.test:465', 'smtp://mail.test:465'],
  ['SMTP_URL', 'SMTPS://mail.test', 'SMTPS://mail.test'],
  ['SMTP_URL', 'smtp://?service=Postmark', 'smtp://?service=Postmark'],
  ['PDS_DOMAIN', 'https://Aloft.Test./', 'aloft.test'],
  ['PLC_URL', 'http://localhost:4105/', 'http://localhost:4105'],
  ['REDIS_URL', 'rediss://localhost/', 'rediss://localhost'],
  ['PUBLIC_URL', 'https://web.test/', 'https://web.test'],
  ['RELAY_URL', 'https://relay.test/', 'https://relay.test'],
  ['INDEXER_URL', 'https://index.test/', 'https://index.test'],
])('every service reads %s=%s alike', (name, text, value) => {
  const all = readings(name, text)
  expect(all.length).toBeGreaterThan(1)
  expect(all).toEqual(all.map(() => value))
})

test.each([
  ['DNS_SERVERS', 'udp://127.0.0.1'],
  ['DNS_SERVERS', '127.0.0.1 127.0.0.2'],
  ['SMTP_URL', 'mail.test:25'],
])('every service refuses %s=%s', (name, text) => {
  expect(new Set(readings(name, text))).toEqual(new Set([undefined]))
})

test('only billing, which makes handles of it, refuses a PDS_DOMAIN of one label', () => {
  expect(readings('PDS_DOMAIN', 'localhost')).toEqual([undefined, 'localhost'])
})
