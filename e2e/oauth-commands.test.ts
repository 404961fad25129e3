// The commands that need no network.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { aloft } from './aloft.fixture.js'
import { folderWith } from './infra.fixture.js'

const lexicon = (id, main) => JSON.stringify({ lexicon: 1, id, defs: { main } })
const cover = { type: 'blob', accept: ['image/png'] }

test('build reads a folder of lexicons, and missing compares a grant with what it built', async () => {
  const folder = folderWith({
    'test/tunes/album.json': lexicon('test.tunes.album', {
      type: 'record',
      record: { type: 'object', properties: { cover } },
    }),
    'test/tunes/play.json': lexicon('test.tunes.play', { type: 'record' }),
    'test/tunes/getChart.json': lexicon('test.tunes.getChart', { type: 'query' }),
    'node_modules/other/post.json': lexicon('test.other.post', { type: 'record' }),
    'README.md': 'Not a lexicon',
  })
  const out = folderWith()
  const narrowed = ['--collection', 'test.tunes.play:create', '--aud', '*', '--out', out, '--json']
  const [unaddressed, built] = await Promise.all([
    aloft(['scopes', 'build', folder]),
    aloft(['scopes', 'build', folder, ...narrowed]),
  ])
  expect(unaddressed).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Which service answers test.tunes.getChart?'),
  })
  const { scope, scopeWithSet } = JSON.parse(built.stdout)
  expect([scope, scopeWithSet]).toEqual([
    'atproto repo:test.tunes.album repo:test.tunes.play?action=create rpc:test.tunes.getChart?aud=* blob:image/png',
    'atproto include:test.tunes.authPermissions blob:image/png',
  ])

  const set = ['--set', join(out, 'test.tunes.authPermissions.json')]
  const missing = (...args) => aloft(['scopes', 'missing', scopeWithSet, ...args, ...set])
  expect(
    await Promise.all([missing(scope), missing('repo:test.tunes.play blob:image/png', '--json')]),
  ).toMatchObject([
    { code: 0, stdout: 'Nothing is missing.\n' },
    { code: 1, stdout: '{"missing":"repo:test.tunes.play?action=update&action=delete"}\n' },
  ])
})

test('a set saved as UTF-16 is read, and the entry that it cannot grant is named', async () => {
  const entry = (name) => ({ type: 'permission', resource: 'repo', collection: [name] })
  const text = lexicon('test.tunes.auth.full', {
    type: 'permission-set',
    title: 'Écouter',
    permissions: [entry('test.tunes.auth.key'), entry('test.tunes.play')],
  })
  const file = join(folderWith({ set: Buffer.from(`\ufeff${text}`, 'utf16le') }), 'set')
  const [linted, explained] = await Promise.all([
    aloft(['scopes', 'lint', 'atproto include:test.tunes.auth.full', '--set', file]),
    aloft(['scopes', 'explain', file]),
  ])
  expect(linted).toMatchObject({ code: 1, stdout: expect.stringContaining('is dropped whole') })
  expect(explained.stdout.trimEnd().split('\n')).toEqual([
    'From the set test.tunes.auth.full, shown as "Écouter":',
    '  - Create, update and delete test.tunes.auth.key records',
    '',
    'Dropped by a PDS ("aloft scopes lint" says why):',
    '  - test.tunes.auth.full permissions[1]: repo test.tunes.play',
  ])
})

test("services list has the built-in services, and then an operator's", async () => {
  const coop = { id: 'coop', name: 'Coöp', profile: 'https://coop.test/{handle}' }
  const services = JSON.stringify({ services: [{ ...coop, pdsPatterns: ['*.coop.test'] }] })
  const folder = folderWith({ services: Buffer.from(services, 'latin1') })
  const env = { SERVICES_FILE: join(folder, 'services') }
  const [json, table] = await Promise.all([
    aloft(['services', 'list', '--json']),
    aloft(['services', 'list'], env),
  ])
  expect(JSON.parse(json.stdout).services.map(({ id }) => id)).toEqual([
    'bluesky',
    'blacksky',
    'northsky',
    'eurosky',
  ])
  expect(table.stdout).toMatch(/\neurosky .*\ncoop +Coöp +https:\/\/coop.test +\*\.coop\.test\n$/)
})
