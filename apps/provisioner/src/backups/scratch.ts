import { randomUUID } from 'node:crypto'
import { readdir, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { unlessMissing } from '@aloft/backup-store'
import { DAY_MS } from '@aloft/pacing'
import { removeFolder } from '../archive/scratch.js'
import type { Settings } from '../config.js'

const PREFIX = 'aloft-scratch-'

/** A new path for the files of a download, a check or pruning. */
export function scratchPath(settings: Settings): string {
  return join(homeOf(settings), PREFIX + randomUUID())
}

/** Removes the folders that a crash has left. */
export async function removeOldScratch(settings: Settings): Promise<void> {
  const home = homeOf(settings)
  for (const name of (await readdir(home)).filter((name) => name.startsWith(PREFIX))) {
    const stats = await stat(join(home, name)).catch(unlessMissing)
    if (stats && Date.now() - stats.mtimeMs > DAY_MS) await removeFolder(join(home, name))
  }
}

/** Beside the PDSes where possible, since `/tmp` may be small, or in memory. */
function homeOf({ PDS_DRIVER, PDS_DATA_DIR }: Settings): string {
  return (PDS_DRIVER === 'process' && PDS_DATA_DIR) || tmpdir()
}
