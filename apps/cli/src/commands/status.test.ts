import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { tempPath } from '@aloft/testnet'
import { afterEach, expect, test, vi } from 'vitest'
import { describeNetwork } from './status.js'

const root = join(import.meta.dirname, '../../../..')
const launcher = join(root, 'bin/aloft')
afterEach(() => vi.unstubAllEnvs())

test.each([
  ['bin', launcher, 'aloft'],
  ['bin', process.execPath, 'bin/aloft'],
  ['node_modules/.bin', launcher, 'bin/aloft'],
])('with %s on PATH and its aloft leading to %s, hints say %s', (place, target, command) => {
  const folder = join(tempPath(), place)
  mkdirSync(folder, { recursive: true })
  symlinkSync(target, join(folder, 'aloft'))
  vi.stubEnv('PATH', folder).stubEnv('INIT_CWD', root)
  expect(describeNetwork({ ready: true, urls: {} }, '/data')).toContain(
    `\n  ${command} status --json --data /data`,
  )
})
