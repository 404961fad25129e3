import { copyFile, link, mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { backup } from 'node:sqlite'
import { isMissing } from '@aloft/backup-store'
import { parseCid } from '@atproto/lex-data'
import { type CarBlock, writeCarStream } from '@atproto/repo'
import { ACCOUNTS_FILE, actorFiles, type BlobRow, blobFile, SEQUENCER_FILE } from './pds-folder.js'
import { openSqlite, selectAll } from './sqlite.js'
import { REPOS_FOLDER } from './task.js'

const ATTEMPTS = 5
const ALL_PAGES = 2 ** 31 - 1

/** The PDS changed between two copies that have to agree. */
class Overtaken extends Error {
  override name = 'Overtaken'
}

/**
 * Copies a PDS's folder while the PDS runs. No transaction spans its files, so they are taken in an
 * order in which each can only be newer than those that refer to it: events, accounts, repos, blobs.
 */
export async function snapshot(from: string, to: string, signal: AbortSignal): Promise<void> {
  await retryIfOvertaken(async () => {
    await rm(to, { recursive: true, force: true })
    await copyDatabase(from, to, SEQUENCER_FILE)
    await copyDatabase(from, to, ACCOUNTS_FILE)
    await mkdir(join(to, REPOS_FOLDER))
    for (const did of didsIn(to)) {
      signal.throwIfAborted()
      try {
        await retryIfOvertaken(() => copyActor(from, to, did))
      } catch (cause) {
        if (didsIn(from).includes(did)) throw new Error(`Could not copy ${did}`, { cause })
        throw new Overtaken('Accounts kept being deleted during the backup')
      }
      await exportRepo(to, did)
    }
  })
}

async function retryIfOvertaken(copy: () => Promise<void>): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await copy()
    } catch (error) {
      if (!(error instanceof Overtaken) || attempt === ATTEMPTS) throw error
    }
  }
}

async function copyDatabase(from: string, to: string, file: string): Promise<void> {
  await mkdir(dirname(join(to, file)), { recursive: true, mode: 0o700 })
  using db = openSqlite(join(from, file))
  // In one step, because a write between two steps would start the copy over.
  await backup(db, join(to, file), { rate: ALL_PAGES })
}

/** Blobs never change, so a hard link holds one without using any space. */
async function copyActor(from: string, to: string, did: string): Promise<void> {
  const { store, key } = actorFiles(did)
  await copyDatabase(from, to, store)
  await copyFile(join(from, key), join(to, key))

  const vanished: string[] = []
  for (const file of blobsIn(to, did)) {
    await mkdir(dirname(join(to, file)), { recursive: true })
    await link(join(from, file), join(to, file)).catch((error: NodeJS.ErrnoException) => {
      if (isMissing(error)) vanished.push(file)
      else if (error.code !== 'EEXIST') throw error
    })
  }
  if (vanished.length === 0) return
  // One that the PDS still lists was lost long ago, and no second try will find it.
  const listed = new Set(blobsIn(from, did))
  if (vanished.some((file) => !listed.has(file)))
    throw new Overtaken('Blobs kept being moved during the backup')
}

/** Any PDS can import this file, whatever its own layout. */
async function exportRepo(folder: string, did: string): Promise<void> {
  using db = openSqlite(join(folder, actorFiles(did).store))
  const root = db.prepare('select cid from repo_root').get()
  // An account that is moving in has no repo yet.
  if (!root) return
  async function* blocks(): AsyncIterable<CarBlock> {
    for (const { cid, content } of db.prepare('select cid, content from repo_block').iterate())
      yield { cid: parseCid(cid as string), bytes: content as Uint8Array }
  }
  const car = writeCarStream(parseCid(root.cid as string), blocks())
  await writeFile(join(folder, REPOS_FOLDER, `${did}.car`), car)
}

export function didsIn(folder: string): string[] {
  const rows = selectAll<{ did: string }>(join(folder, ACCOUNTS_FILE), 'select did from actor')
  return rows.map(({ did }) => did)
}

function blobsIn(folder: string, did: string): string[] {
  const store = join(folder, actorFiles(did).store)
  const rows = selectAll<BlobRow>(store, 'select cid, tempKey, takedownRef from blob')
  return rows.map((row) => blobFile(did, row))
}
