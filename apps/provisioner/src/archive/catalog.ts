import { hash } from 'node:crypto'
import { breathe, inParallel } from './pace.js'
import { CONDITIONS, listPacks, type Pack, type PackIndex, readIndex, readPart } from './packs.js'
import type { Repository } from './repository.js'
import { Scratchpad } from './sqlite.js'
import { type ChunkId, childrenOf, chunkId, type Nodes } from './tree.js'

/** Pruning may move a chunk while it is being read, and another pack may hold a damaged one too. */
const READ_ATTEMPTS = 3
const DAMAGE = 'The backup is damaged: a part of it is missing from the store, or cannot be read'

/** A pack's `rank` is the place of its condition in `CONDITIONS`. `owner` tells when the key has changed. */
const SCHEMA = `
  create table if not exists owner (key text);
  create table if not exists packs (id integer primary key autoincrement, name text unique, rank integer);
  create table if not exists chunks (
    id text, pack integer, frameStart integer, frameEnd integer, start integer, bytes integer, json text,
    primary key (id, pack)
  ) without rowid;
  create table if not exists files (
    path text primary key, stamp text, bytes integer, content text, isVerified integer
  ) without rowid`

interface KnownFile {
  bytes: number
  content: ChunkId
}

export interface Location {
  pack: string
  frameStart: number
  frameEnd: number
  /** Within the frame, once that is decoded. */
  start: number
  bytes: number
  json: string | null
}

/**
 * Which pack holds each chunk, and what each file held at the last backup. It is only a cache of
 * the packs' indexes, on disk so that memory does not grow with them.
 */
export class Catalog implements Nodes, Disposable {
  readonly db: Scratchpad

  constructor(file: string) {
    this.db = new Scratchpad(file, SCHEMA)
  }

  [Symbol.dispose](): void {
    this.db[Symbol.dispose]()
  }

  /** Catches up with the store. `hasLost` says that a pack on which backups could rely no longer serves. */
  async sync(repository: Repository): Promise<{ packs: Pack[]; hasLost: boolean }> {
    const packs = await listPacks(repository)
    const unknown = new Map(packs.map((pack) => [pack.name, pack]))
    const key = hash('sha256', repository.key)
    const isSameKey = this.db.get('select 1 from owner where key = ?', key) !== undefined
    let hasLost = false
    this.db.transaction(() => {
      if (!isSameKey) this.db.run('insert or replace into owner (rowid, key) values (1, ?)', key)
      let isAnyGone = false
      for (const { name, rank } of this.db.all<{ name: string; rank: number }>(
        'select name, rank from packs',
      )) {
        const pack = isSameKey ? unknown.get(name) : undefined
        if (pack) unknown.delete(name)
        else isAnyGone = true
        const newRank = pack ? CONDITIONS.indexOf(pack.condition) : -1
        if (newRank === rank) continue
        hasLost ||= rank === 0
        this.db.run('update packs set rank = ? where name = ?', newRank, name)
      }
      if (hasLost) this.db.run('update files set isVerified = 0')
      if (!isAnyGone) return
      this.db.run('delete from packs where rank < 0')
      this.db.run('delete from chunks where pack not in (select id from packs)')
    })
    const indexes = inParallel(unknown.values(), async (pack) => ({
      pack,
      index: await readIndex(repository, pack),
    }))
    for await (const { pack, index } of indexes) if (index) this.add(pack, index)
    return { packs, hasLost }
  }

  add({ name, condition }: Pack, { frames, nodes }: PackIndex): void {
    const insert = 'insert or ignore into chunks values (?, ?, ?, ?, ?, ?, ?)'
    this.db.transaction(() => {
      const pack = this.db.run(
        'insert into packs values (null, ?, ?)',
        name,
        CONDITIONS.indexOf(condition),
      ).lastInsertRowid
      let frameStart = 0
      for (const frame of frames) {
        let start = 0
        for (const [id, bytes] of frame.chunks) {
          this.db.run(insert, id, pack, frameStart, frameStart + frame.bytes, start, bytes, null)
          start += bytes
        }
        frameStart += frame.bytes
      }
      for (const [id, json] of nodes) this.db.run(insert, id, pack, 0, 0, 0, json.length, json)
    })
  }

  /** Whether a pack holds the chunk, in the condition `worst` or a better one. */
  has(id: ChunkId, worst: Pack['condition'] = 'sound'): boolean {
    const query = 'select 1 from chunks c join packs p on p.id = pack where c.id = ? and rank <= ?'
    return this.db.get(query, id, CONDITIONS.indexOf(worst)) !== undefined
  }

  /** Whether `has` holds for a chunk and all beneath it. */
  async hasTree(id: ChunkId, worst?: Pack['condition']): Promise<boolean> {
    await breathe()
    if (!this.has(id, worst)) return false
    for (const child of childrenOf(this, id)) if (!(await this.hasTree(child, worst))) return false
    return true
  }

  /** What a file held when it last had this stamp, if the store still has all of that. */
  async recall(path: string, stamp: string): Promise<KnownFile | undefined> {
    const query = 'select bytes, content, isVerified from files where path = ? and stamp = ?'
    const file = this.db.get<KnownFile & { isVerified: number }>(query, path, stamp)
    if (!file || file.isVerified) return file
    if (!(await this.hasTree(file.content))) return undefined
    this.db.run('update files set isVerified = 1 where path = ?', path)
    return file
  }

  /** The file's chunks may still be on their way, so the next `recall` looks for them first. */
  remember(path: string, stamp: string | null, { bytes, content }: KnownFile): void {
    this.db.run('insert or replace into files values (?, ?, ?, ?, 0)', path, stamp, bytes, content)
  }

  /** Forgets the files that `exists` denies. */
  async forgetFiles(exists: (path: string) => boolean): Promise<void> {
    for (const { path } of this.db.iterate<{ path: string }>('select path from files')) {
      await breathe()
      if (!exists(path)) this.db.run('delete from files where path = ?', path)
    }
  }

  /** The best copy of a chunk. */
  find(id: ChunkId): Location | undefined {
    return this.db.get<Location>(
      `select name as pack, frameStart, frameEnd, start, bytes, json
       from chunks c join packs p on p.id = c.pack where c.id = ? order by rank, name limit 1`,
      id,
    )
  }

  locate(id: ChunkId): Location {
    const location = this.find(id)
    if (!location) throw new Error(DAMAGE)
    return location
  }

  node<T>(id: ChunkId): T {
    return JSON.parse(this.locate(id).json ?? '')
  }

  /** Reads data chunks, each checked against its id. A frame takes one request, whatever their order. */
  async *read<Wanted extends { id: ChunkId }>(
    repository: Repository,
    wanted: Wanted[],
  ): AsyncGenerator<[Wanted, Buffer][]> {
    let left = wanted
    for (let attempt = 1; left.length > 0; attempt++) {
      if (attempt > READ_ATTEMPTS) throw new Error(DAMAGE)
      if (attempt > 1) await this.sync(repository)
      const byFrame = new Map<string, { at: Location; chunks: [Wanted, Location][] }>()
      for (const item of left) {
        const at = this.locate(item.id)
        const name = `${at.pack} ${at.frameStart}`
        const group = byFrame.get(name) ?? { at, chunks: [] }
        byFrame.set(name, group)
        group.chunks.push([item, at])
        await breathe()
      }
      left = []
      const frames = inParallel(byFrame.values(), async ({ at, chunks }) => ({
        chunks,
        frame: await readPart(repository, at.pack, { start: at.frameStart, end: at.frameEnd }),
      }))
      for await (const { chunks, frame } of frames) {
        const found: [Wanted, Buffer][] = []
        for (const [item, { start, bytes }] of chunks) {
          const chunk = frame?.subarray(start, start + bytes)
          if (chunk && chunkId('d', chunk) === item.id) found.push([item, chunk])
          else left.push(item)
        }
        yield found
      }
    }
  }
}
