import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { tempPath } from '@aloft/testnet'
import { expect, test } from 'vitest'
import { readOperatorFiles, writeOperatorFile } from './operator-files.js'

test('a folder laid out as a ConfigMap is read once, and a missing file is named', async () => {
  const folder = tempPath()
  mkdirSync(join(folder, '..data'), { recursive: true })
  writeFileSync(join(folder, '..data/plans.json'), '{}')
  symlinkSync('..data/plans.json', join(folder, 'plans.json'))
  const paths = [folder, join(folder, 'plans.json'), join(folder, 'gone.json')]
  expect(await readOperatorFiles(paths)).toMatchObject({
    files: [{ path: paths[1], content: btoa('{}') }],
    problems: [expect.stringContaining('gone.json')],
  })
})

test("a file takes the place of an empty one, but never of the operator's own", async () => {
  const path = tempPath()
  const file = { path, mode: 0o644, content: btoa('backed up') }
  writeFileSync(path, '')
  expect([await writeOperatorFile(file), await writeOperatorFile(file)]).toEqual([path, path])
  writeFileSync(path, 'edited')
  expect(readFileSync(await writeOperatorFile(file), 'utf8')).toBe('backed up')
  expect(readFileSync(path, 'utf8')).toBe('edited')
})
