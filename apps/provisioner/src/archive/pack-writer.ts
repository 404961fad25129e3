import type { Catalog } from './catalog.js'
import { breathe } from './pace.js'
import { type PackIndex, writePack } from './packs.js'
import type { Repository } from './repository.js'
import { type ChunkId, isData } from './tree.js'

export const LARGEST_CHUNK = 1 << 20
const FRAME_BYTES = 1 << 20
const PACK_BYTES = 8 << 20
const PACK_CHUNKS = 8192

/** Gathers the chunks that the store lacks into packs. It holds one pack in memory. */
export class PackWriter {
  readonly #frame = Buffer.allocUnsafe(FRAME_BYTES + LARGEST_CHUNK)
  #frameBytes = 0
  #frameChunks: [ChunkId, number][] = []
  #frames: Buffer[] = []
  #index: PackIndex = { frames: [], nodes: [] }
  #packBytes = 0
  readonly #waiting = new Set<ChunkId>()

  constructor(
    private readonly repository: Repository,
    private readonly catalog: Catalog,
    private readonly time: number,
    private readonly signal: AbortSignal,
  ) {}

  /** Copies what it keeps of `bytes`. */
  async add(id: ChunkId, bytes: Buffer): Promise<void> {
    this.signal.throwIfAborted()
    await breathe()
    if (this.#waiting.has(id) || this.catalog.has(id)) return
    this.#waiting.add(id)
    if (isData(id)) {
      this.#frameBytes += bytes.copy(this.#frame, this.#frameBytes)
      this.#frameChunks.push([id, bytes.length])
      if (this.#frameBytes >= FRAME_BYTES) await this.#endFrame()
    } else {
      this.#index.nodes.push([id, String(bytes)])
      this.#packBytes += bytes.length
    }
    if (this.#packBytes >= PACK_BYTES || this.#waiting.size >= PACK_CHUNKS) await this.flush()
  }

  /** Resolves once all that was added is in the store. */
  async flush(): Promise<void> {
    if (this.#waiting.size === 0) return
    await this.#endFrame()
    const pack = await writePack(this.repository, this.time, this.#frames, this.#index)
    this.catalog.add(pack, this.#index)
    this.#frames = []
    this.#index = { frames: [], nodes: [] }
    this.#packBytes = 0
    this.#waiting.clear()
  }

  async #endFrame(): Promise<void> {
    if (this.#frameChunks.length === 0) return
    const frame = await this.repository.encode(this.#frame.subarray(0, this.#frameBytes))
    this.#frames.push(frame)
    this.#index.frames.push({ bytes: frame.length, chunks: this.#frameChunks })
    this.#packBytes += frame.length
    this.#frameBytes = 0
    this.#frameChunks = []
  }
}
