import { hash } from 'node:crypto'
import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'

// The official PDS's layout. Paths are relative to its data folder.
export const ACCOUNTS_FILE = 'account.sqlite'
export const SEQUENCER_FILE = 'sequencer.sqlite'

export function actorFiles(did: string): { store: string; key: string } {
  const folder = join('actors', hash('sha256', did).slice(0, 2), did)
  return { store: join(folder, 'store.sqlite'), key: join(folder, 'key') }
}

export interface BlobRow {
  cid: string
  /** Set until a record refers to the blob. */
  tempKey: string | null
  takedownRef: string | null
}

export function blobFile(did: string, { cid, tempKey, takedownRef }: BlobRow): string {
  if (tempKey) return join('blocks', 'tempt', did, tempKey)
  return join('blocks', takedownRef ? 'quarantine' : '', did, cid)
}

/** Files come and go while a PDS runs, so one that has vanished counts as empty. */
export async function folderBytes(folder: string): Promise<number> {
  let total = 0
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name)
    total += entry.isDirectory()
      ? await folderBytes(path)
      : await stat(path).then(
          ({ size }) => size,
          () => 0,
        )
  }
  return total
}
