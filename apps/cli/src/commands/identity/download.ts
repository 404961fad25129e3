import { hash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { type Keypair, Secp256k1Keypair } from '@atproto/crypto'
import { extract } from 'tar'

const ACCOUNTS_FILE = 'account.sqlite'
const MAX_NAMED = 20

interface Row {
  did: string
  handle: string | null
  email: string | null
}

/** One account's data, from a download of its PDS. */
export interface SavedAccount extends Row, AsyncDisposable {
  repoFile: string
  /** The key that signed its repo when the backup was made. */
  signingKey: Keypair
  preferences: { $type: string }[]
  /** Undefined if the download lacks it. */
  blob(cid: string): { file: string; type: string } | undefined
}

/** Of an archive, only this account is unpacked, into a private folder that is removed afterwards. */
export async function openAccount(download: string, name: string): Promise<SavedAccount> {
  const isArchive = !(await stat(download)).isDirectory()
  await using cleanUp = new AsyncDisposableStack()
  const folder = isArchive ? await mkdtemp(join(tmpdir(), 'aloft-rescue-')) : download
  if (isArchive) cleanUp.defer(() => rm(folder, { recursive: true, force: true }))
  const unpack = async (filter: (path: string) => boolean): Promise<void> => {
    if (!isArchive) return
    // A blob of zeros compresses very well, and must not be taken for an attack.
    const limits = { strict: true, preserveOwner: false, maxDecompressionRatio: Infinity }
    await extract({ file: download, cwd: folder, filter, ...limits }).catch((cause: unknown) => {
      throw new Error(`${download} is damaged, or is not the download of a backup`, { cause })
    })
  }

  await unpack((path) => path.replace(/^\.\//, '') === ACCOUNTS_FILE)
  if (!existsSync(join(folder, ACCOUNTS_FILE)))
    throw new Error(`${download} is not the download of a backup: it has no ${ACCOUNTS_FILE}.`)
  const account = accountNamed(name, join(folder, ACCOUNTS_FILE))
  const { did } = account
  await unpack((path) => path.includes(did))

  const repoFile = join(folder, 'repos', `${did}.car`)
  if (!existsSync(repoFile)) throw new Error(`${download} has no repos/${did}.car.`)
  const actor = join(folder, 'actors', hash('sha256', did).slice(0, 2), did)
  const store = join(actor, 'store.sqlite')
  const blobs = select<{ cid: string; mimeType: string }>(store, 'select cid, mimeType from blob')
  const types = new Map(blobs.map(({ cid, mimeType }) => [cid, mimeType]))
  const saved = {
    ...account,
    repoFile,
    signingKey: await Secp256k1Keypair.import(await readFile(join(actor, 'key'))),
    preferences: select<{ valueJson: string }>(
      store,
      "select valueJson from account_pref where name like 'app.bsky.%' order by id",
    ).map(({ valueJson }) => JSON.parse(valueJson)),
    blob(cid: string) {
      const [file, type] = [join(folder, 'blocks', did, cid), types.get(cid)]
      return type && existsSync(file) ? { file, type } : undefined
    },
  }
  const kept = cleanUp.move()
  return { ...saved, [Symbol.asyncDispose]: () => kept.disposeAsync() }
}

function accountNamed(name: string, file: string): Row {
  const rows = select<Row>(
    file,
    'select did, handle, email from actor left join account using (did)',
  )
  const wanted = name.replace(/^@/, '').toLowerCase()
  const account = rows.find(({ did, handle }) => did === name || handle === wanted)
  if (account) return account
  const names = rows.slice(0, MAX_NAMED).map(({ did, handle }) => handle ?? did)
  if (rows.length > MAX_NAMED) names.push(`${rows.length - MAX_NAMED} more`)
  throw new Error(`The download has no account ${name}. It has: ${names.join(', ') || 'none'}.`)
}

function select<T>(file: string, query: string): T[] {
  using db = new DatabaseSync(file, { readOnly: true })
  return db.prepare(query).all() as T[]
}
