import { expect, test } from 'vitest'
import { resolveHandle } from './handle.js'

const [ann, bob, web] = ['ann', 'bob', 'web'].map((name) => `did:web:${name}.test`)
const down = new Error('down')
const answer = async (value) => (value === down ? Promise.reject(down) : value)

test.each([
  ['one TXT record wins over HTTPS', ['v=spf1', `did=${ann}`], web, ann],
  ['no record leaves it to HTTPS', [], `${web}\n`, web],
  ['two records leave it to HTTPS', [`did=${ann}`, `did=${bob}`], web, web],
  ['a DNS outage leaves it to HTTPS', down, web, web],
  ['a record that holds no DID resolves to nothing', ['did=ann'], web, undefined],
  ['a page that holds no DID resolves to nothing', [], '<html>', undefined],
  ['two outages resolve to nothing', down, down, undefined],
])('%s', async (_, records, page, did) => {
  const sources = { txt: () => answer(records), get: () => answer(page) }
  expect(await resolveHandle('ann.test', sources)).toBe(did)
})

test('it asks at the names that the specification gives, and only about a handle', async () => {
  const asked = []
  const sources = {
    txt: async (name) => asked.push(name) && [],
    get: async (url) => void asked.push(url.href),
  }
  await resolveHandle('ann.test/path', sources)
  await resolveHandle('ann.test', sources, '8443')
  expect(asked).toEqual(['_atproto.ann.test', 'https://ann.test:8443/.well-known/atproto-did'])
})
