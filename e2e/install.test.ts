import { cpSync, existsSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { lacks } from '@aloft/testnet'
import { describe, expect, test } from 'vitest'
import {
  expectWebApp,
  folderWith,
  USER_PATH as PATH,
  root,
  run,
  upWithCustomer,
} from './infra.fixture.js'

const asUser = Object.fromEntries(
  Object.entries({ ...process.env, PATH }).filter(
    ([name]) => !/^(npm_|NODE_ENV|INIT_CWD)/.test(name),
  ),
)

/** The last commit, with nothing installed or built. */
async function clone() {
  const folder = folderWith()
  await run('git', ['clone', '--quiet', root, folder])
  return folder
}

async function expectToInstall(...args) {
  const cwd = folderWith()
  await run('npm', ['install', '--prefix', cwd, ...args], { cwd, env: asUser })
  const aloft = join(cwd, 'node_modules/.bin/aloft')
  expect(existsSync(join(dirname(realpathSync(aloft)), 'workspace.js'))).toBe(false)

  const network = await upWithCustomer(aloft, { PATH })
  await expectWebApp(network.urls.web).finally(() => network.stop())
}

const isAskedFor = Boolean(process.env.ALOFT_TEST_INSTALL)

// These take minutes each, and need the registry.
describe.skipIf(lacks('install', isAskedFor, '"npm run test:install" runs them.'))(
  'the package',
  { concurrent: true, timeout: 1_200_000 },
  () => {
    test('installs from the file that npm pack makes, without running any script, and serves the example app', async () => {
      const cwd = await clone()
      const file = await run('npm', ['pack', '--silent'], { cwd, env: asUser })
      await expectToInstall('--ignore-scripts', join(cwd, file.trim()))

      const app = folderWith()
      cpSync(join(cwd, 'examples/guestbook'), app, { recursive: true })
      await run('npm', ['install', join(cwd, file.trim())], { cwd: app, env: asUser })
      await run('npm', ['test'], { cwd: app, env: asUser })
    })

    test('says that it cannot be installed globally from git', async () => {
      await expect(expectToInstall('--global', `git+file://${await clone()}`)).rejects.toThrow(
        'Run "npm pack" in a clone',
      )
    })

    test('installs from git', async () => {
      await expectToInstall(`git+file://${await clone()}`)
    })
  },
)
