import { once } from 'node:events'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { readVersion1 } from './extract.js'
import { ACCOUNTS_FILE, actorFiles, isBlob, SEQUENCER_FILE } from './pds-folder.js'
import { Reader } from './reader.js'
import type { Archive } from './task.js'
import type { Entry } from './tree.js'

/** About how many bytes of blobs one check reads. They are chosen at random each time. */
const SAMPLE_BYTES = 64 << 20

/** In a thread, since SQLite would block this one for as long as it reads. */
const QUICK_CHECK = `
  const { parentPort } = process.getBuiltinModule('node:worker_threads')
  const { DatabaseSync } = process.getBuiltinModule('node:sqlite')
  parentPort.on('message', (file) => {
    try {
      using db = new DatabaseSync(file)
      parentPort.postMessage(db.prepare('pragma quick_check(1)').get().quick_check)
    } catch (error) {
      parentPort.postMessage(error.message)
    }
  })`

/**
 * Opens a backup as a restore onto an empty disk would, and throws unless it is sound: the store has
 * every chunk, SQLite finds no fault in any database, and the keys and a sample of the blobs read back.
 */
export async function check(archive: Archive, scratch: string, signal: AbortSignal): Promise<void> {
  if (archive.version === 1) {
    for await (const _ of await readVersion1(archive)) signal.throwIfAborted()
    return
  }
  await using reader = await Reader.open(archive, scratch, signal)
  const { root, bytes, accounts } = reader.point
  const lacking = new Set([ACCOUNTS_FILE, SEQUENCER_FILE])
  for (const { store, key } of accounts.map(({ did }) => actorFiles(did)))
    lacking.add(store).add(key)

  function* sample(): Generator<Entry> {
    for (const entry of reader.entries())
      if (!isBlob(entry[0]) || Math.random() * bytes < SAMPLE_BYTES) yield entry
  }
  await using checker = new Worker(QUICK_CHECK, { eval: true })
  for await (const { folder, path } of reader.inBatches(sample())) {
    lacking.delete(path)
    if (!path.endsWith('.sqlite')) continue
    checker.postMessage(join(folder, path))
    const [verdict] = await once(checker, 'message', { signal })
    if (verdict !== 'ok') throw new Error(`The backup's ${path} is damaged: ${verdict}`)
  }
  if (lacking.size > 0) throw new Error(`The backup lacks ${[...lacking][0]}`)
  if (!(await reader.catalog.hasTree(root, 'retired')))
    throw new Error('The backup is damaged: some of its data is missing, or is in a damaged pack')
}
