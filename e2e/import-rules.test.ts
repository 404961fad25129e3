import { expect, test } from 'vitest'
import { checkImports } from '../bin/import-rules.js'
import { folderWith } from './infra.fixture.js'

const PROJECTS = ['apps/cli', 'apps/relay', 'apps/billing', 'packages/api', 'packages/dev/inbox']
const manifests = PROJECTS.map((folder) => [
  `${folder}/package.json`,
  JSON.stringify({ name: `@aloft/${folder.split('/').at(-1)}`, devDependencies: { tar: '1' } }),
])
const check = (files) => checkImports(folderWith({ ...Object.fromEntries(manifests), ...files }))

test.each([
  ['apps/relay/src/a.ts', "import type { A } from '@aloft/billing/config'", 'only the CLI'],
  ['apps/relay/src/a.test.ts', "import '../../billing/src/a.js'", 'only the CLI'],
  ['packages/api/src/a.ts', "export * from '@aloft/relay'", 'may not import an app'],
  ['apps/relay/src/a.ts', "await import('@aloft/inbox')", 'may not import packages/dev'],
  ['packages/api/src/a.ts', "import { join } from 'node:path'", 'no Node API'],
  ['apps/relay/src/a.ts', "import { type A } from 'tar/x'", 'devDependency'],
])('%s may not say %s', (file, source, reason) => {
  expect(check({ [file]: source })).toEqual([expect.stringContaining(reason)])
})

test.each([
  ['apps/cli/src/a.ts', "import '@aloft/relay'; import '@aloft/inbox'"],
  ['apps/relay/src/a.test.ts', "import '@aloft/inbox'; import 'tar'"],
  ['apps/relay/src/a.ts', "import type { A } from 'tar'"],
])('%s may say %s', (file, source) => {
  expect(check({ [file]: source })).toEqual([])
})

test.each(['src', 'src/deep'])('a cycle of folders in %s is found, even through types', (place) => {
  const oneWay = {
    [`apps/relay/${place}/a/one.ts`]: "import '../b/one.js'",
    [`apps/relay/${place}/b/two.ts`]: "import '../c/inner/one.js'",
  }
  expect(check(oneWay)).toEqual([])
  const back = { [`apps/relay/${place}/c/two.ts`]: "import type { A } from '../a/two.js'" }
  expect(check({ ...oneWay, ...back })).toEqual([
    expect.stringMatching(/a\/ is in a cycle:\n.*a\/one.ts.*\n.*b\/two.ts.*\n.*c\/two.ts/),
  ])
})
