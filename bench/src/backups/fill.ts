import { createCipheriv, hash, randomBytes } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { decode, encode } from '@atproto/lex-cbor'
import { type Cid, decodeCid, type LexValue } from '@atproto/lex-data'

export const COLLECTION = 'app.bsky.feed.post'
const BLOB_BYTES = 500_000
const [RAW, CBOR] = [0x55, 0x71]
const WORDS = Array.from({ length: 5_000 }, (_, i) =>
  hash('md5', String(i), 'base64url').slice(0, 3 + (i % 6)),
)

interface Leaf {
  key: string
  cid: Cid
  layer: number
}

export function post(): Record<string, string> {
  const words = Array.from({ length: 25 }, () => WORDS[Math.floor(Math.random() * WORDS.length)])
  return { $type: COLLECTION, text: words.join(' '), createdAt: new Date().toISOString() }
}

/**
 * Fills an empty account of a stopped PDS with posts and media, straight into its database, since
 * the PDS itself would take an hour. The commit's signature is wrong until the next write.
 */
export function fill(folder: string, did: string, records: number, mediaBytes: number): void {
  using db = new DatabaseSync(
    join(folder, 'actors', hash('sha256', did).slice(0, 2), did, 'store.sqlite'),
  )
  db.exec('pragma cache_size = -500000; begin')
  const now = new Date().toISOString()
  const insertBlock = db.prepare('insert or ignore into repo_block values (?, ?, ?, ?)')
  const insertRecord = db.prepare('insert into record values (?, ?, ?, ?, ?, ?, null)')
  const insertBlob = db.prepare(
    "insert into blob (cid, mimeType, size, createdAt) values (?, 'image/jpeg', ?, ?)",
  )

  function put(value: LexValue, rev: string): Cid {
    const bytes = encode(value)
    const cid = cidOf(CBOR, bytes)
    insertBlock.run(String(cid), rev, bytes.length, bytes)
    return cid
  }

  /** A node of the repo's Merkle search tree, from the leaves at its layer and below. */
  function node(leaves: Leaf[], layer: number): Cid | null {
    const last = leaves.at(-1)
    if (!last) return null
    const cuts = leaves.flatMap((leaf, at) => (leaf.layer === layer ? [{ ...leaf, at }] : []))
    const e = cuts.map(({ key, cid, at }, i) => {
      const previous = cuts[i - 1]?.key ?? ''
      const p = [...key].findIndex((letter, place) => letter !== previous[place])
      const t = node(leaves.slice(at + 1, cuts[i + 1]?.at), layer - 1)
      return { p, k: Buffer.from(key.slice(p)), v: cid, t }
    })
    return put({ l: node(leaves.slice(0, cuts[0]?.at), layer - 1), e }, last.key.slice(-13))
  }

  const leaves = Array.from({ length: records }, (_, i): Leaf => {
    const rkey = tidOf(1.7e15 + i * 60e6)
    const key = `${COLLECTION}/${rkey}`
    const cid = put(post(), rkey)
    insertRecord.run(`at://${did}/${key}`, String(cid), COLLECTION, rkey, rkey, now)
    return { key, cid, layer: Math.clz32(hash('sha256', key, 'buffer').readUInt32BE()) >> 1 }
  })
  const data = node(
    leaves,
    leaves.reduce((top, { layer }) => Math.max(top, layer), 0),
  )
  const root = db.prepare('select rev, content from repo_root join repo_block using (cid)').get()
  const commit = put(
    { ...(decode(root?.content as Uint8Array) as object), data },
    root?.rev as string,
  )
  db.prepare('update repo_root set cid = ?').run(String(commit))

  const noise = createCipheriv('aes-128-ctr', randomBytes(16), randomBytes(16))
  const zeros = Buffer.alloc(BLOB_BYTES)
  mkdirSync(join(folder, 'blocks', did), { recursive: true })
  for (let written = 0; written < mediaBytes; written += BLOB_BYTES) {
    const bytes = noise.update(zeros)
    const cid = String(cidOf(RAW, bytes))
    writeFileSync(join(folder, 'blocks', did, cid), bytes)
    insertBlob.run(cid, BLOB_BYTES, now)
  }
  db.exec('commit')
}

function cidOf(codec: number, bytes: Uint8Array): Cid {
  return decodeCid(
    Buffer.concat([Buffer.of(1, codec, 0x12, 0x20), hash('sha256', bytes, 'buffer')]),
  )
}

function tidOf(microseconds: number): string {
  const digits = [...microseconds.toString(32).padStart(11, '0'), '0', '0']
  return digits
    .map((digit) => '234567abcdefghijklmnopqrstuvwxyz'[Number.parseInt(digit, 32)])
    .join('')
}
