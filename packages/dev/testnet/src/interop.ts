import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const folder =
  process.env.ALOFT_TEST_DATA ??
  fileURLToPath(new URL('../../../../../shared/data', import.meta.url))

/** Public fixtures from other projects, which are kept outside this one. */
export const interopFolder: string | undefined = existsSync(folder) ? folder : undefined

export function readInterop(path: string): Buffer {
  return readFileSync(join(folder, path))
}
