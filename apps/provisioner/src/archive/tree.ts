import { hash } from 'node:crypto'
import { crc32 } from 'node:zlib'

/**
 * A backup is a tree of chunks, each named by its hash after one letter for its type. `d` is data.
 * `l` is a part of the list of files. `b` is a branch: the ids of the chunks that it stands for.
 */
export type ChunkId = string
type ChunkType = 'd' | 'l' | 'b'

export type Entry = [path: string, bytes: number, content: ChunkId]

interface Sink {
  add(id: ChunkId, bytes: Buffer): Promise<void>
}

/** Gives the JSON in a chunk that is not data. */
export interface Nodes {
  node<T>(id: ChunkId): T
}

export function chunkId(type: ChunkType, bytes: Buffer): ChunkId {
  return type + hash('sha256', bytes, 'base64url').slice(0, 24)
}

export function isData(id: ChunkId): boolean {
  return id.startsWith('d')
}

/**
 * Puts a sequence of chunks under one id. A branch ends where its content says so, not at a fixed
 * count, so a change or an insertion rewrites only the branches above it.
 */
export class TreeBuilder {
  readonly #levels: ChunkId[][] = []

  constructor(private readonly sink: Sink) {}

  async add(type: ChunkType, bytes: Buffer, level = 0): Promise<void> {
    const id = chunkId(type, bytes)
    await this.sink.add(id, bytes)
    const ids = this.#levels[level] ?? []
    this.#levels[level] = ids
    ids.push(id)
    if (ids.length === 64 || (ids.length >= 8 && id.charCodeAt(1) % 8 === 0))
      await this.#endBranch(level)
  }

  async finish(): Promise<ChunkId> {
    for (let level = 0; ; level++) {
      const [first, second] = this.#levels[level] ?? []
      const isTop = level >= this.#levels.length - 1
      if (isTop && first && !second) return first
      if (isTop || first) await this.#endBranch(level)
    }
  }

  #endBranch(level: number): Promise<void> {
    return this.add('b', toJson(this.#levels[level]?.splice(0) ?? []), level + 1)
  }
}

/** Stores a list of files, given in order of path, and returns its id. */
export async function buildList(sink: Sink, entries: AsyncIterable<Entry>): Promise<ChunkId> {
  const tree = new TreeBuilder(sink)
  const part: Entry[] = []
  for await (const entry of entries) {
    part.push(entry)
    if (part.length === 128 || crc32(entry[0]) % 16 === 0)
      await tree.add('l', toJson(part.splice(0)))
  }
  if (part.length > 0) await tree.add('l', toJson(part))
  return tree.finish()
}

/** The chunks that an id stands for, in order. */
export function* leavesOf(nodes: Nodes, id: ChunkId): Generator<ChunkId> {
  if (!id.startsWith('b')) yield id
  else for (const child of nodes.node<ChunkId[]>(id)) yield* leavesOf(nodes, child)
}

export function* entriesOf(nodes: Nodes, root: ChunkId): Generator<Entry> {
  for (const part of leavesOf(nodes, root)) yield* nodes.node<Entry[]>(part)
}

export function childrenOf(nodes: Nodes, id: ChunkId): ChunkId[] {
  if (isData(id)) return []
  if (id.startsWith('b')) return nodes.node<ChunkId[]>(id)
  return nodes.node<Entry[]>(id).map(([, , content]) => content)
}

function toJson(value: unknown): Buffer {
  return Buffer.from(JSON.stringify(value))
}
