import { existsSync } from 'node:fs'
import { readdir, rm, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { unlessMissing } from '@aloft/backup-store'
import { DAY_MS } from '@aloft/pacing'
import { actorFiles, filesIn, stampOf, UPLOADS_FOLDER, workFolder } from './pds-folder.js'
import { lacksRoom, removeFolder } from './scratch.js'
import { openSqlite } from './sqlite.js'

/** An app uses an upload within minutes. */
const UNUSED_UPLOAD_MS = DAY_MS
const HELD_SNAPSHOT_MS = 30 * DAY_MS

/**
 * Removes what nothing else would: uploads that were cut off or never used in a record, which the
 * PDS keeps for ever, and snapshots that were never uploaded. Returns the bytes of those uploads.
 */
export async function tidy(folder: string): Promise<number> {
  let freedBytes = 0
  for await (const path of filesIn(folder, UPLOADS_FOLDER)) {
    const stamp = stampOf(folder, path)
    if (!stamp || Date.now() - stamp.modifiedMs < UNUSED_UPLOAD_MS) continue
    if (!(await releaseUpload(folder, basename(dirname(path)), basename(path)))) continue
    await rm(join(folder, path), { force: true })
    freedBytes += stamp.bytes
  }
  for (const name of (await readdir(workFolder(folder)).catch(unlessMissing)) ?? []) {
    const path = workFolder(folder, name)
    const held = name.startsWith('held-') ? await stat(path).catch(unlessMissing) : undefined
    if (held && Date.now() - held.mtimeMs > HELD_SNAPSHOT_MS) await removeFolder(path)
  }
  return freedBytes
}

/** Deletes an upload's row, unless a record or a takedown needs it. Returns whether the file may go. */
async function releaseUpload(folder: string, did: string, tempKey: string): Promise<boolean> {
  const store = join(folder, actorFiles(did).store)
  if (!existsSync(store)) return true
  try {
    using db = openSqlite(store)
    // To wait would block this thread, and the next round will do as well.
    db.exec('pragma busy_timeout = 0')
    db.prepare(
      `delete from blob where tempKey = ? and takedownRef is null
       and not exists (select 1 from record_blob where blobCid = cid)`,
    ).run(tempKey)
    return !db.prepare('select 1 from blob where tempKey = ?').get(tempKey)
  } catch (error) {
    if (/database is locked/.test(String(error)) || (await lacksRoom(folder))) return false
    throw error
  }
}
