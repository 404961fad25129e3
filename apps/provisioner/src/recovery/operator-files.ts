import { mkdir, readdir, readFile, rename, stat, writeFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { unlessMissing } from '@aloft/backup-store'
import { describeError } from '@aloft/service'

const MAX_TOTAL_BYTES = 16 << 20

/** A file that the operator wrote, such as the plans. Its content is in base64. */
export interface OperatorFile {
  path: string
  mode: number
  content: string
}

export interface OperatorFiles {
  files: OperatorFile[]
  /** Why each of the others could not be taken. */
  problems: string[]
}

/** Reads files, and the files directly in folders. One that cannot be read does not stop the rest. */
export async function readOperatorFiles(paths: string[]): Promise<OperatorFiles> {
  const result: OperatorFiles = { files: [], problems: [] }
  const given = paths.map((path) => resolve(path))
  const pending = new Set(given)
  let room = MAX_TOTAL_BYTES
  for (const path of pending) {
    try {
      const stats = await stat(path)
      if (stats.isDirectory() && given.includes(path))
        for (const name of (await readdir(path)).sort()) pending.add(join(path, name))
      if (!stats.isFile()) continue
      if (stats.size > room)
        throw new Error(`the files may have ${MAX_TOTAL_BYTES >> 20} MiB in all`)
      room -= stats.size
      result.files.push({ path, mode: stats.mode & 0o777, content: await readFile(path, 'base64') })
    } catch (error) {
      result.problems.push(`${path}: ${describeError(error)}`)
    }
  }
  return result
}

/** Returns where the content now is: beside `path`, if a file with other content is there. */
export async function writeOperatorFile({ path, mode, content }: OperatorFile): Promise<string> {
  const present = await readFile(path, 'base64').catch(unlessMissing)
  if (present === content) return path
  const target = present ? `${path}.recovered` : path
  await mkdir(dirname(path), { recursive: true })
  await writeFile(`${target}.partial`, content, { encoding: 'base64', mode, flush: true })
  await rename(`${target}.partial`, target)
  return target
}
