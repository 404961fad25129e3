import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { BUILD_TIMEOUT_MS, buildRelease, execute, RELEASES, TODAY } from './releases.fixture.js'

async function interfaceOf(cwd) {
  const script = join(import.meta.dirname, 'list-interface.js')
  return JSON.parse((await execute(process.execPath, [script], { cwd })).stdout)
}

const missing = (wanted, found) => wanted.filter((item) => !found.includes(item))

describe.each(RELEASES)('since %s', (commit) => {
  let old
  let today
  beforeAll(async () => {
    old = await interfaceOf(await buildRelease(commit))
    today = await interfaceOf(TODAY)
  }, BUILD_TIMEOUT_MS)

  test('no command, argument, flag or choice is gone', () => {
    expect(old.usages).toContain('aloft import --spotify-file VALUE')
    expect(missing(old.usages, today.usages)).toEqual([])
  })

  test('no setting is gone, and none has become required', () => {
    expect(old.required).toContain('provisioner SECRETS_KEY')
    expect(missing(old.settings, today.settings)).toEqual([])
    expect(missing(today.required, old.required)).toEqual([])
  })

  test('the manual lists the release', () => {
    expect(readFileSync(join(TODAY, 'docs/compatibility.md'), 'utf8')).toContain(commit)
  })
})
