import { createHash } from 'node:crypto'
import { createReadStream, existsSync } from 'node:fs'
import { link, mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { decrypt, encrypt, openStore, syncPath } from '@aloft/backup-store'
import { parseCid } from '@atproto/lex-data'
import { create, extract } from 'tar'
import { announce, renumber } from './announce.js'
import { folderBytes, SEQUENCER_FILE } from './pds-folder.js'
import { didsIn, snapshot } from './snapshot.js'
import { selectAll } from './sqlite.js'
import { MANIFEST_FILE, REPOS_FOLDER, type Task, type TaskResult } from './task.js'

const READ_BYTES = 1 << 20

type TaskOf<Type> = Extract<Task, { type: Type }>

/** Works in folders beside `folder` whose names begin with its own. Only a backup may run with the PDS. */
export async function runTask(
  task: Task,
  folder: string,
  signal: AbortSignal,
): Promise<TaskResult> {
  if (task.type === 'backup') return backUp(task, folder, signal)
  if (task.type === 'restore') await restore(task, folder, signal)
  else renumber(folder)
  return {}
}

async function backUp(
  { archive, manifest }: TaskOf<'backup'>,
  folder: string,
  signal: AbortSignal,
): Promise<TaskResult> {
  await using copy = await scratchFolder(`${folder}.snapshot`)
  await snapshot(folder, copy.path, signal)
  await writeFile(join(copy.path, MANIFEST_FILE), JSON.stringify(manifest, null, 2))
  const diskBytes = await folderBytes(folder)
  const store = await openStore(archive.store)
  // Most of the bytes are media, on which a higher level would only spend time.
  const options = { cwd: copy.path, gzip: { level: 1 }, maxReadSize: READ_BYTES }
  const tar = create({ ...options, portable: true, strict: true }, await readdir(copy.path))
  let bytes = 0
  async function* counted(): AsyncIterable<Uint8Array> {
    for await (const chunk of untilAborted(tar, signal)) {
      bytes += chunk.length
      yield chunk
    }
  }
  await store.put(archive.name, encrypt(counted(), archive.key), diskBytes)
  return { bytes, diskBytes }
}

/** The folder is not touched until its replacement is whole, repaired and on disk. */
async function restore(
  { id, archive, keepReplaced }: TaskOf<'restore'>,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const replaced = `${folder}.replaced-${id}`
  if (existsSync(replaced) && !existsSync(folder)) await rename(replaced, folder)
  const doneMark = `.restored-${id}`
  if (!existsSync(join(folder, doneMark))) {
    await using next = await scratchFolder(`${folder}.restoring`)
    const source = await (await openStore(archive.store)).get(archive.name)
    await extractArchive(untilAborted(source, signal), archive.key, next.path, folder)
    for (const extra of [MANIFEST_FILE, REPOS_FOLDER])
      await rm(join(next.path, extra), { recursive: true })
    const kept = new Set(didsIn(next.path))
    const gone = (ifReadable(() => didsIn(folder)) ?? []).filter((did) => !kept.has(did))
    renumber(
      next.path,
      ifReadable(() => lastSeq(folder)),
    )
    await announce(next.path, gone)
    await writeFile(join(next.path, doneMark), '')
    for (const file of await readdir(next.path, { recursive: true }))
      await syncPath(join(next.path, file))

    signal.throwIfAborted()
    if (existsSync(folder)) await rename(folder, replaced)
    await rename(next.path, folder)
    await syncPath(dirname(folder))
  }
  if (!keepReplaced) await rm(replaced, { recursive: true, force: true })
}

/** Blobs that `present` holds intact are linked, so that a well-filled disk has room for a restore. */
export function extractArchive(
  source: AsyncIterable<Uint8Array>,
  key: string,
  cwd: string,
  present?: string,
): Promise<void> {
  return extract({
    input: decrypt(source, key),
    cwd,
    strict: true,
    preserveOwner: false,
    // The archive is our own, and a blob of zeros must not pass for an attack.
    maxDecompressionRatio: Infinity,
    async onEntry({ path, body }) {
      if (!present || !(await isIntactBlob(present, path))) return
      await mkdir(dirname(join(cwd, path)), { recursive: true })
      await link(join(present, path), join(cwd, path))
      await body.pipeTo(new WritableStream())
    },
  })
}

/** A blob's name is the hash of its bytes. */
async function isIntactBlob(folder: string, path: string): Promise<boolean> {
  if (!/^blocks\/did:[^/]+\/\w+$/.test(path)) return false
  try {
    const hash = createHash('sha256')
    for await (const chunk of createReadStream(join(folder, path))) hash.update(chunk)
    return hash.digest().equals(parseCid(basename(path)).multihash.digest)
  } catch {
    return false
  }
}

async function* untilAborted<T>(source: AsyncIterable<T>, signal: AbortSignal): AsyncIterable<T> {
  for await (const item of source) {
    signal.throwIfAborted()
    yield item
  }
}

function lastSeq(folder: string): number | undefined {
  const query = "select seq from sqlite_sequence where name = 'repo_seq'"
  return selectAll<{ seq: number }>(join(folder, SEQUENCER_FILE), query)[0]?.seq
}

/** Damage to the present data is the very reason for many a restore. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

/** Empty at first, even after a crash, and removed afterwards. */
async function scratchFolder(path: string): Promise<{ path: string } & AsyncDisposable> {
  const remove = (): Promise<void> => rm(path, { recursive: true, force: true, maxRetries: 3 })
  await remove()
  await mkdir(path, { recursive: true, mode: 0o700 })
  return { path, [Symbol.asyncDispose]: remove }
}
