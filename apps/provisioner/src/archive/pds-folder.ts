import { hash } from 'node:crypto'
import { statSync } from 'node:fs'
import { opendir, readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { unlessMissing } from '@aloft/backup-store'

// The official PDS's layout. Paths are relative to its data folder.
export const ACCOUNTS_FILE = 'account.sqlite'
export const SEQUENCER_FILE = 'sequencer.sqlite'
export const UPLOADS_FOLDER = join('blocks', 'tempt')
/** Left by a restore, so that a repeat of it does nothing. */
export const RESTORED_MARK = '.restored-'

export function actorFiles(did: string): { folder: string; store: string; key: string } {
  const folder = join('actors', hash('sha256', did).slice(0, 2), did)
  return { folder, store: join(folder, 'store.sqlite'), key: join(folder, 'key') }
}

/** An account's own folders, with blobs in the order in which they move. */
export function foldersOf(did: string): string[] {
  const blobs = [UPLOADS_FOLDER, 'blocks', join('blocks', 'quarantine')]
  return [actorFiles(did).folder, ...blobs.map((folder) => join(folder, did))]
}

export function isAccountFolder(path: string): boolean {
  return /^(actors\/..|blocks(\/tempt|\/quarantine)?)\/did:[^/]+$/.test(path)
}

export function isBlob(path: string): boolean {
  return path.startsWith('blocks/')
}

/** SQLite's side files, and what the PDS can do without. */
export function isDisposable(path: string): boolean {
  return (
    /-(wal|shm|journal)$/.test(path) ||
    path === 'did_cache.sqlite' ||
    path.startsWith(RESTORED_MARK)
  )
}

/** The files under `path` in a PDS's `folder`, but for the folders that `skips` names. */
export async function* filesIn(
  folder: string,
  path: string,
  skips: (path: string) => boolean = () => false,
): AsyncGenerator<string> {
  const entries = await opendir(join(folder, path), { bufferSize: 256 }).catch(unlessMissing)
  for await (const entry of entries ?? []) {
    const child = join(path, entry.name)
    const type = entry.isSymbolicLink()
      ? await stat(join(folder, child)).catch(unlessMissing)
      : entry
    if (type?.isFile()) yield child
    else if (type?.isDirectory() && !skips(child)) yield* filesIn(folder, child, skips)
  }
}

export interface Stamp {
  /** Differs after any write to the file, or to its write-ahead log. */
  text: string
  bytes: number
  modifiedMs: number
}

/** Undefined if there is no such file. */
export function stampOf(folder: string, path: string): Stamp | undefined {
  const file = statSync(join(folder, path), { throwIfNoEntry: false })
  if (!file) return undefined
  const log = isBlob(path)
    ? undefined
    : statSync(join(folder, `${path}-wal`), { throwIfNoEntry: false })
  // A mere reader makes an empty log, and removes it again.
  const parts = log?.size ? [file, log] : [file]
  return {
    text: parts.map(({ ino, size, mtimeMs }) => `${ino} ${size} ${mtimeMs}`).join(),
    bytes: file.size,
    modifiedMs: Math.max(...parts.map(({ mtimeMs }) => mtimeMs)),
  }
}

/**
 * Differs after any change to a PDS. It reads no file and looks at no stored blob, since a blob
 * comes and goes with a row in its account's database. So it costs a few calls for each account.
 */
export async function changeMark(folder: string): Promise<string> {
  const holdsBlobs = (path: string): boolean => isBlob(path) && !path.startsWith(UPLOADS_FOLDER)
  const stamps: string[] = []
  for await (const path of filesIn(folder, '', holdsBlobs))
    if (!isDisposable(path)) stamps.push(`${path} ${stampOf(folder, path)?.text}`)
  return hash('sha256', stamps.sort().join('\n'), 'base64url')
}

export interface BlobRow {
  cid: string
  /** Set until a record refers to the blob. */
  tempKey: string | null
  takedownRef: string | null
}

export function blobFile(did: string, { cid, tempKey, takedownRef }: BlobRow): string {
  if (tempKey) return join(UPLOADS_FOLDER, did, tempKey)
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

/** What backups keep beside a PDS's folder: the catalog, and snapshots. */
export function workFolder(folder: string, name = ''): string {
  return join(`${folder}.backups`, name)
}
