import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { findRedis } from '@aloft/local-stores'

const root = fileURLToPath(new URL('../../../..', import.meta.url))
const dataFolder = process.env.ALOFT_TEST_DATA ?? join(root, '../shared/data')

/** Where tests look for tools: what `.ci/tools` unpacks, and then `PATH`. */
export const TOOL_PATH: string = [join(root, '.ci/bin'), process.env.PATH].join(delimiter)

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** The folders of other projects' test files. CONTRIBUTING.md gives the source of each. */
type DataFolder = 'interop' | 'mst-suite' | 'relay-scenarios' | 'teal-lexicon' | 'exports'

/**
 * Whether to skip the tests that need `name`. Every skip goes through here: it warns, and under
 * `CI` it throws unless `ALOFT_TEST_WAIVE` lists the name.
 */
export function lacks(name: string, isPresent: boolean, remedy: string): boolean {
  if (isPresent) return false
  const isWaived = process.env.ALOFT_TEST_WAIVE?.split(/[\s,]+/).includes(name)
  if (process.env.CI && !isWaived)
    throw new Error(
      `Some tests need "${name}". ${remedy} To skip them in CI, add "${name}" to ALOFT_TEST_WAIVE.`,
    )
  // The runner hides the console output of a file whose tests are all skipped.
  process.stderr.write(
    `Skipping the tests that need "${name}"${isWaived ? ', which is waived' : ''}. ${remedy}\n`,
  )
  return true
}

export function findTool(name: string): string | undefined {
  if (name === 'redis') return findRedis()
  const names = name === 'chromium' ? CHROMIUM_NAMES : [name]
  return TOOL_PATH.split(delimiter)
    .flatMap((folder) => names.map((each) => join(folder, each)))
    .find(existsSync)
}

export function lacksTool(name: string): boolean {
  return lacks(name, findTool(name) !== undefined, 'On Debian, .ci/tools installs it.')
}

export function lacksData(name: DataFolder): boolean {
  const folder = join(dataFolder, name)
  return lacks(name, existsSync(folder), `CONTRIBUTING.md says how to fill ${folder}.`)
}

export function readData(path: `${DataFolder}/${string}`): Buffer {
  return readFileSync(join(dataFolder, path))
}
