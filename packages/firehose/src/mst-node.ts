import { binaryString } from './bytes.js'
import { ARRAY, BYTES, CborReader, LINK_BYTES, MAP, NULL, UINT } from './cbor.js'
import { type Cid, cidOf, DIGEST_BYTES } from './cid.js'
import { cidOfNode, cidWithLink, FIELD_BYTES } from './mst-encode.js'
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

/** A key as it is stored: `shared` bytes of the key before it, then the block from `start` to `end`. */
interface StoredKey {
  shared: number
  start: number
  end: number
}

/**
 * A node on its own bytes. Most nodes of a commit only lie on the way to a change, so their keys
 * and links never become strings, and the link that changes is patched into a copy.
 */
export class StoredNode implements MstNode {
  /** That of all its keys, or -1 without any. */
  readonly height: number
  readonly #keys: StoredKey[] = []
  /** Where each gap's link, or its null, ends in the block. */
  readonly #gapEnds: number[] = [0]
  readonly #isLinked: boolean[] = [false]
  #changedIndex = -1
  #changed?: MstNode

  /** Accepts only the one encoding that `cid` would give the node again. */
  constructor(private readonly block: Buffer) {
    const reader: CborReader = new CborReader(block, 0, block.length, 'bad-tree')
    if (reader.head(MAP) !== 2) reader.fail('a node is not {e, l}')
    const count = field(reader, 'e').head(ARRAY)
    if (count > MAX_NODE_KEYS) reader.fail(`a node has more than ${MAX_NODE_KEYS} keys`)
    let height = -1
    for (let index = 1, length = 0; index <= count; index++) {
      if (reader.head(MAP) !== 4) reader.fail('an entry is not {k, p, t, v}')
      const key = readKey(reader, length)
      this.#keys.push(key)
      length = spell(block, key)
      const own = heightOfKeyIn(keyBytes, length)
      if (index > 1 && own !== height) reader.fail('a key is at the wrong height')
      height = own
      this.#readGap(field(reader, 't'), index)
      field(reader, 'v').skipBlockLink()
    }
    this.#readGap(field(reader, 'l'), 0)
    reader.finish()
    this.height = height
  }

  get size(): number {
    return this.#keys.length
  }

  get keys(): string[] {
    const keys: string[] = []
    for (const key of this.#keys) keys.push(binaryString(keyBytes, 0, spell(this.block, key)))
    return keys
  }

  get hasSubtrees(): boolean {
    return this.#isLinked.includes(true)
  }

  seek(key: string): number {
    const { block } = this
    // How much of `key` the last key that was passed has, which was below it.
    let matched = 0
    for (let index = 0; index < this.#keys.length; index++) {
      const { shared, start, end } = this.#keys[index] as StoredKey
      if (shared < matched) return index
      if (shared > matched) continue
      let at = start
      for (; at < end && matched < key.length && block[at] === key.charCodeAt(matched); at++)
        matched++
      if (matched === key.length || (at < end && (block[at] as number) > key.charCodeAt(matched)))
        return index
    }
    return this.#keys.length
  }

  gap(index: number): Gap {
    if (index === this.#changedIndex) return this.#changed ?? null
    return this.#isLinked[index] ? this.#linkEndingAt(this.#gapEnds[index] as number) : null
  }

  withGap(index: number, gap: Gap): MstNode {
    const isFree = !this.#changed || this.#changedIndex === index
    if (gap === null || typeof gap === 'string' || !this.#isLinked[index] || !isFree)
      return this.editable().withGap(index, gap)
    this.#changedIndex = index
    this.#changed = gap
    return this
  }

  editable(): EditableNode {
    const values: Cid[] = []
    const gaps = [this.gap(0)]
    for (let index = 1; index <= this.size; index++) {
      values.push(this.#linkEndingAt((this.#gapEnds[index] as number) + FIELD_BYTES + LINK_BYTES))
      gaps.push(this.gap(index))
    }
    return new EditableNode(this.keys, values, gaps)
  }

  cid(): Cid {
    if (!this.#changed) return cidOf(this.block)
    const linkEnd = this.#gapEnds[this.#changedIndex] as number
    return cidWithLink(this.block, linkEnd, this.#changed.cid())
  }

  #readGap(reader: CborReader, index: number): void {
    const isLinked = !reader.take(NULL)
    if (isLinked) reader.skipBlockLink()
    this.#isLinked[index] = isLinked
    this.#gapEnds[index] = reader.position
  }

  #linkEndingAt(end: number): Cid {
    return binaryString(this.block, end - DIGEST_BYTES, end)
  }
}

/** Reads the key that follows the one in `keyBytes`. */
function readKey(reader: CborReader, previousLength: number): StoredKey {
  const { bytes } = reader
  const start = field(reader, 'k').span(BYTES)
  const end = reader.position
  const shared = field(reader, 'p').head(UINT)
  // The first byte that differs must be greater, which proves the order and the longest prefix.
  const follows =
    shared === previousLength ||
    (shared < previousLength && (bytes[start] as number) > (keyBytes[shared] as number))
  if (end === start || !follows || shared + end - start > MAX_KEY_BYTES)
    reader.fail('the keys of a node are out of order or too long')
  for (let at = start; at < end; at++)
    if ((bytes[at] as number) > 0x7f) reader.fail('a key is not ASCII')
  return { shared, start, end }
}

/** Turns the key in `keyBytes` into this one, which follows it, and returns its length. */
function spell(block: Buffer, { shared, start, end }: StoredKey): number {
  let length = shared
  for (let at = start; at < end; at++) keyBytes[length++] = block[at] as number
  return length
}

function field(reader: CborReader, name: string): CborReader {
  return reader.take(0x61) && reader.take(name.charCodeAt(0))
    ? reader
    : reader.fail(`a node lacks its ${name}`)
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
