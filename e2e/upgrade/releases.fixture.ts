import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

/** The commits that today's code must upgrade from. docs/compatibility.md lists them too. */
export const RELEASES = ['d6e7e39']

export const TODAY = fileURLToPath(new URL('../..', import.meta.url))
export const BUILD_TIMEOUT_MS = 900_000

export const execute = promisify(execFile)

/** A folder that holds this commit, installed and built. It is kept for later runs. */
export async function buildRelease(commit) {
  const folder = join(cacheFolder(), commit)
  if (!existsSync(folder)) await extract(commit, folder)
  // Any command first installs and builds what is missing, under a lock.
  await execute(process.execPath, [join(folder, 'bin/aloft'), '--version'])
  return folder
}

function cacheFolder() {
  const folder = join(tmpdir(), `aloft-releases-${process.getuid()}`)
  mkdirSync(folder, { recursive: true, mode: 0o755 })
  if (statSync(folder).uid !== process.getuid())
    throw new Error(`${folder} belongs to another user. Remove it, or set TMPDIR.`)
  return folder
}

async function extract(commit, folder) {
  const git = (...args) => execute('git', args, { cwd: TODAY })
  await git('cat-file', '-e', `${commit}^{commit}`).catch((cause) => {
    throw new Error(
      `The upgrade test builds the released commit ${commit}, which is not in this clone's history. In a shallow clone, run "git fetch --unshallow".`,
      { cause },
    )
  })
  const work = mkdtempSync(`${folder}-`)
  try {
    await git('archive', '--prefix=source/', '--output', join(work, 'source.tar'), commit)
    await execute('tar', ['-xf', 'source.tar'], { cwd: work })
    // Another run may have got there first.
    if (!existsSync(folder)) renameSync(join(work, 'source'), folder)
  } finally {
    rmSync(work, { recursive: true })
  }
}
