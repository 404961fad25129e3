import { binaryString } from './bytes.js'
import { ARRAY, BYTES, CborReader, MAP, NULL, UINT } from './cbor.js'
import { type Cid, cidOf, DIGEST_BYTES } from './cid.js'
import { cidOfNode, cidWithLink } from './mst-encode.js'
import { heightOfKeyIn, MAX_KEY_BYTES } from './mst-key.js'

/** Nothing, a subtree that has not been opened, or one that has. */
export type Gap = null | Cid | MstNode

/** n keys with their values, and the n + 1 gaps around them. */
export interface MstNode {
  readonly size: number
  readonly keys: string[]
  /** The index of the first key that is not below `key`, and of the gap before it. */
  seek(key: string): number
  gap(index: number): Gap
  /** This node, or one that takes its place. */
  withGap(index: number, gap: Gap): MstNode
  editable(): EditableNode
  /** With its opened subtrees encoded again. */
  cid(): Cid
}

/** A fair hash gives a node this many keys with odds of 1 in 10^127. */
const MAX_NODE_KEYS = 1024

const keyBytes = Buffer.alloc(MAX_KEY_BYTES)

/** A key, the gap after it and its value, as places in the block. */
interface StoredEntry {
  /** The key is this many bytes of the key before it, and then the block from `start` to `end`. */
  shared: number
  start: number
  end: number
  /** Where each link ends. A gap without one has `NO_LINK`. */
  gapEnd: number
  valueEnd: number
}

const NO_LINK = 0

/**
 * A node on its own bytes. Most nodes of a commit only lie on the way to a change, so their keys
 * and links never become strings, and the link that changes is patched into a copy.
 */
export class StoredNode implements MstNode {
  /** That of all its keys, or -1 without any. */
  readonly height: number
  readonly #entries: StoredEntry[]
  readonly #firstGapEnd: number
  #changedIndex = -1
  #changed?: MstNode

  /** Accepts only the one encoding that `cid` would give the node again. */
  constructor(private readonly block: Buffer) {
    const reader: CborReader = new CborReader(block, 0, block.length, 'bad-tree')
    if (reader.head(MAP) !== 2) reader.fail('a node is not {e, l}')
    const count = reader.field('e').head(ARRAY)
    if (count > MAX_NODE_KEYS) reader.fail(`a node has more than ${MAX_NODE_KEYS} keys`)
    this.#entries = new Array(count)
    let height = -1
    for (let index = 0, length = 0; index < count; index++) {
      const entry = readEntry(reader)
      if (!follows(block, entry, length))
        reader.fail('the keys of a node are out of order or too long')
      length = spell(block, entry)
      if (length < 0) reader.fail('a key is not ASCII')
      const own = heightOfKeyIn(keyBytes, length)
      if (index > 0 && own !== height) reader.fail('a key is at the wrong height')
      height = own
      this.#entries[index] = entry
    }
    this.#firstGapEnd = readGap(reader.field('l'))
    reader.finish()
    this.height = height
  }

  get size(): number {
    return this.#entries.length
  }

  get keys(): string[] {
    const keys: string[] = []
    for (const entry of this.#entries)
      keys.push(binaryString(keyBytes, 0, spell(this.block, entry)))
    return keys
  }

  get hasSubtrees(): boolean {
    return this.#firstGapEnd !== NO_LINK || this.#entries.some(({ gapEnd }) => gapEnd !== NO_LINK)
  }

  seek(key: string): number {
    const { block } = this
    // How much of `key` the last key that was passed has, which was below it.
    let matched = 0
    for (let index = 0; index < this.#entries.length; index++) {
      const { shared, start, end } = this.#entries[index] as StoredEntry
      if (shared < matched) return index
      if (shared > matched) continue
      let at = start
      for (; at < end && matched < key.length && block[at] === key.charCodeAt(matched); at++)
        matched++
      if (matched === key.length || (at < end && (block[at] as number) > key.charCodeAt(matched)))
        return index
    }
    return this.#entries.length
  }

  gap(index: number): Gap {
    if (index === this.#changedIndex) return this.#changed ?? null
    const end = this.#gapEnd(index)
    return end === NO_LINK ? null : binaryString(this.block, end - DIGEST_BYTES, end)
  }

  withGap(index: number, gap: Gap): MstNode {
    const isFree = !this.#changed || this.#changedIndex === index
    if (gap === null || typeof gap === 'string' || this.#gapEnd(index) === NO_LINK || !isFree)
      return this.editable().withGap(index, gap)
    this.#changedIndex = index
    this.#changed = gap
    return this
  }

  editable(): EditableNode {
    // Slices of one string are far cheaper than a string for each link.
    const text = binaryString(this.block, 0, this.block.length)
    const linkAt = (end: number): Cid => text.slice(end - DIGEST_BYTES, end)
    const gapAt = (end: number): Gap => (end === NO_LINK ? null : linkAt(end))
    const values: Cid[] = []
    const gaps = [gapAt(this.#firstGapEnd)]
    for (const { gapEnd, valueEnd } of this.#entries) {
      values.push(linkAt(valueEnd))
      gaps.push(gapAt(gapEnd))
    }
    if (this.#changed) gaps[this.#changedIndex] = this.#changed
    return new EditableNode(this.keys, values, gaps)
  }

  cid(): Cid {
    if (!this.#changed) return cidOf(this.block)
    return cidWithLink(this.block, this.#gapEnd(this.#changedIndex), this.#changed.cid())
  }

  #gapEnd(index: number): number {
    return index === 0 ? this.#firstGapEnd : (this.#entries[index - 1] as StoredEntry).gapEnd
  }
}

function readEntry(reader: CborReader): StoredEntry {
  if (reader.head(MAP) !== 4) reader.fail('an entry is not {k, p, t, v}')
  const start = reader.field('k').span(BYTES)
  const end = reader.position
  const shared = reader.field('p').head(UINT)
  const gapEnd = readGap(reader.field('t'))
  reader.field('v').skipBlockLink()
  return { shared, start, end, gapEnd, valueEnd: reader.position }
}

function readGap(reader: CborReader): number {
  if (reader.take(NULL)) return NO_LINK
  reader.skipBlockLink()
  return reader.position
}

/** Whether the entry's key can come after the one in `keyBytes`, which has this length. */
function follows(block: Buffer, { shared, start, end }: StoredEntry, length: number): boolean {
  if (end === start || shared > length || shared + end - start > MAX_KEY_BYTES) return false
  // The first byte that differs must be greater, which proves the order and the longest prefix.
  return shared === length || (block[start] as number) > (keyBytes[shared] as number)
}

/** Turns the key in `keyBytes` into the next one. Returns its length, or -1 if it is not ASCII. */
function spell(block: Buffer, { shared, start, end }: StoredEntry): number {
  let length = shared
  let bits = 0
  for (let at = start; at < end; at++) {
    const byte = block[at] as number
    keyBytes[length++] = byte
    bits |= byte
  }
  return bits > 0x7f ? -1 : length
}

export class EditableNode implements MstNode {
  constructor(
    readonly keys: string[] = [],
    readonly values: Cid[] = [],
    readonly gaps: Gap[] = [null],
  ) {}

  get size(): number {
    return this.keys.length
  }

  seek(key: string): number {
    let index = 0
    while (index < this.keys.length && (this.keys[index] as string) < key) index++
    return index
  }

  gap(index: number): Gap {
    return this.gaps[index] ?? null
  }

  withGap(index: number, gap: Gap): MstNode {
    this.gaps[index] = gap
    return this
  }

  editable(): EditableNode {
    return this
  }

  cid(): Cid {
    const links: (Cid | null)[] = []
    for (const gap of this.gaps)
      links.push(gap === null || typeof gap === 'string' ? gap : gap.cid())
    return cidOfNode(this.keys, this.values, links)
  }
}
