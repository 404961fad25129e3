import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { link, mkdir } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { decrypt, openStore } from '@aloft/backup-store'
import { parseCid } from '@atproto/lex-data'
import { extract as untar } from 'tar'
import { Reader } from './reader.js'
import type { Archive } from './task.js'
import type { Entry } from './tree.js'

interface Options {
  /** A PDS's folder. Blobs that it holds intact are linked, so that a well-filled disk has room. */
  present?: string
  wants?: (path: string) => boolean
  signal?: AbortSignal
}

/** Writes a backup's files into `folder`. Version 1 also has `aloft.json` and the repos among them. */
export async function extract(
  archive: Archive,
  folder: string,
  { present, wants = () => true, signal }: Options = {},
): Promise<void> {
  async function linkIfIntact(path: string): Promise<boolean> {
    signal?.throwIfAborted()
    if (!present || !(await isIntactBlob(present, path))) return false
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await link(join(present, path), join(folder, path))
    return true
  }

  if (archive.version === 1)
    return untar({
      input: await readVersion1(archive),
      cwd: folder,
      strict: true,
      preserveOwner: false,
      // The archive is our own, and a blob of zeros must not pass for an attack.
      maxDecompressionRatio: Infinity,
      async onEntry({ path, body }) {
        if (!wants(path) || (await linkIfIntact(path))) await body.pipeTo(new WritableStream())
      },
    })

  await using reader = await Reader.open(archive, join(folder, '.reading'), signal)
  async function* lacking(): AsyncGenerator<Entry> {
    for (const entry of reader.entries())
      if (wants(entry[0]) && !(await linkIfIntact(entry[0]))) yield entry
  }
  await reader.write(lacking(), folder)
}

/** The `.tar.gz` that a version 1 backup is. */
export async function readVersion1({
  store,
  name,
  key,
}: Extract<Archive, { version: 1 }>): Promise<AsyncIterable<Buffer>> {
  return decrypt(await (await openStore(store)).get(name), key)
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
