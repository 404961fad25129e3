import { isUtf8 } from 'node:buffer'
import { binaryString, holdsAt, int32At } from './bytes.js'
import { CID_BYTES, type Cid, DIGEST_BYTES } from './cid.js'
import { Rejection, type RejectionReason } from './rejection.js'

export const UINT = 0
const NEGATIVE = 1
export const BYTES = 2
const TEXT = 3
export const ARRAY = 4
export const MAP = 5
const TAG = 6
export const NULL = 0xf6
const FALSE = 0xf4
const TRUE = 0xf5
const TYPE_NAMES = ['an integer', 'an integer', 'bytes', 'text', 'an array', 'a map', 'a link']
const MAX_DEPTH = 32

/** Tag 42, a byte string of 37, and its leading zero. */
const LINK_START = 0xd82a5825 | 0
const CBOR_CID = 0x01711220
const RAW_CID = 0x01551220
export const LINK_BYTES = 5 + CID_BYTES

/** The names in frames, CARs and commits. Finding one here is cheaper than making a string of it. */
const NAMES = [
  ...['t', 'op', '#commit', 'seq', 'repo', 'did', 'rev', 'since', 'time', 'commit', 'prevData'],
  ...['blocks', 'blobs', 'rebase', 'tooBig', 'ops', 'action', 'path', 'cid', 'prev'],
  ...['create', 'update', 'delete', 'roots', 'version', 'data', 'sig'],
]
const NAME_SLOTS: string[] = Array(256).fill('')
for (const name of NAMES)
  NAME_SLOTS[slotOf(name.length, name.charCodeAt(0), name.charCodeAt(name.length - 1))] = name

/** No two of the names share a slot. */
function slotOf(length: number, first: number, last: number): number {
  return (length + first * 2 + last * 6) & 255
}

/** The least value that needs each longer form of a head. */
const LEAST_VALUES = [24, 2 ** 8, 2 ** 16, 2 ** 32]

/** A cursor over canonical CBOR. Anything else is rejected with the reader's `reason`. */
export class CborReader {
  constructor(
    readonly bytes: Buffer,
    public position: number,
    readonly end: number,
    private readonly reason: RejectionReason,
  ) {}

  fail(message: string): never {
    throw new Rejection(this.reason, message)
  }

  /** Reads the head of an item of the given type, and returns its value or length. */
  head(type: number): number {
    const first = this.bytes[this.#advance(1)] as number
    if (first >> 5 !== type) this.fail(`expected ${TYPE_NAMES[type]}`)
    const small = first & 31
    return small < 24 ? small : this.#longValue(small - 24)
  }

  integer(): number {
    return this.#peek() >> 5 === NEGATIVE ? -1 - this.head(NEGATIVE) : this.head(UINT)
  }

  /** Steps over a byte or text string and returns where it starts. It ends at `position`. */
  span(type: number): number {
    return this.#advance(this.head(type))
  }

  /** For text that the caller goes on to check against an ASCII syntax, and for tree keys. */
  binary(type: number = TEXT): string {
    const start = this.span(type)
    return binaryString(this.bytes, start, this.position)
  }

  /** As `binary`, for text that is likely to be one of the protocol's own names. */
  name(): string {
    const start = this.span(TEXT)
    const { bytes, position: end } = this
    const name = NAME_SLOTS[slotOf(end - start, bytes[start] ?? 0, bytes[end - 1] ?? 0)] as string
    const isNamed = name.length === end - start && holdsAt(bytes, start, name)
    return isNamed ? name : binaryString(bytes, start, end)
  }

  text(): string {
    const start = this.span(TEXT)
    const bytes = this.bytes.subarray(start, this.position)
    return isUtf8(bytes) ? bytes.toString() : this.fail('text is not UTF-8')
  }

  byteString(): Buffer {
    const start = this.span(BYTES)
    return this.bytes.subarray(start, this.position)
  }

  boolean(): boolean {
    if (this.take(TRUE)) return true
    return this.take(FALSE) ? false : this.fail('expected a boolean')
  }

  link(): Cid {
    this.skipBlockLink()
    return binaryString(this.bytes, this.position - DIGEST_BYTES, this.position)
  }

  skipBlockLink(): void {
    if (this.#linkKind() !== CBOR_CID) this.fail('expected a link to a DAG-CBOR block')
  }

  linkOrNull(): Cid | null {
    return this.take(NULL) ? null : this.link()
  }

  /** Steps over a link to a block or a blob. */
  skipLink(): void {
    const kind = this.#linkKind()
    if (kind !== CBOR_CID && kind !== RAW_CID) this.fail('a link is not a SHA-256 CID')
  }

  /** Steps over the next byte if it is `byte`. */
  take(byte: number): boolean {
    if (this.#peek() !== byte) return false
    this.position++
    return true
  }

  /** Steps over a map key of one letter, which must come next. */
  field(letter: string): this {
    const at = this.#advance(2)
    if (this.bytes[at] !== 0x61 || this.bytes[at + 1] !== letter.charCodeAt(0))
      this.fail(`expected the key ${letter}`)
    return this
  }

  /** Reads a map key that sorts after `previous`, which also rules out a repeated one. */
  key(previous: string | undefined): string {
    const key = this.name()
    if (
      previous !== undefined &&
      (key.length === previous.length ? key <= previous : key.length < previous.length)
    ) {
      this.fail('map keys are out of order')
    }
    return key
  }

  /** Steps over the value of a key that we do not know, checking both as any reader would. */
  skipField(key: string, depth = 0): void {
    if (!isUtf8(Buffer.from(key, 'latin1'))) this.fail('a map key is not UTF-8')
    this.#skip(depth)
  }

  finish(): void {
    if (this.position !== this.end) this.fail('there are bytes after the end')
  }

  /** The value in the 2^`power` bytes after the first of a head. */
  #longValue(power: number): number {
    if (power > 3) this.fail('an item has no definite length')
    let value = 0
    for (let at = this.#advance(1 << power); at < this.position; at++)
      value = value * 256 + (this.bytes[at] as number)
    if (value < (LEAST_VALUES[power] as number)) this.fail('an integer is not in its shortest form')
    if (value > Number.MAX_SAFE_INTEGER) this.fail('an integer is above 2^53')
    return value
  }

  #skip(depth: number): void {
    if (depth > MAX_DEPTH) this.fail(`values are nested more than ${MAX_DEPTH} deep`)
    const type = this.#peek() >> 5
    if (type === UINT || type === NEGATIVE) this.head(type)
    else if (type === BYTES) this.span(BYTES)
    else if (type === TEXT) this.text()
    else if (type === TAG) this.skipLink()
    else if (type === ARRAY)
      for (let left = this.head(ARRAY); left > 0; left--) this.#skip(depth + 1)
    else if (type === MAP) {
      let key: string | undefined
      for (let left = this.head(MAP); left > 0; left--) {
        key = this.key(key)
        this.skipField(key, depth + 1)
      }
    } else if (!this.take(NULL)) this.boolean()
  }

  #linkKind(): number {
    const at = this.#advance(LINK_BYTES)
    if (int32At(this.bytes, at) !== LINK_START || this.bytes[at + 4] !== 0)
      this.fail('expected a link')
    return int32At(this.bytes, at + 5)
  }

  #peek(): number {
    return this.position < this.end
      ? (this.bytes[this.position] as number)
      : this.fail('the data ends too soon')
  }

  #advance(count: number): number {
    const start = this.position
    if (count > this.end - start) this.fail('the data ends too soon')
    this.position = start + count
    return start
  }
}

/** Writes the shortest head for `value`, of at most nine bytes, and returns the offset after it. */
export function writeHead(bytes: Buffer, offset: number, type: number, value: number): number {
  const major = type << 5
  if (value < 24) {
    bytes[offset] = major | value
    return offset + 1
  }
  const power = value < 2 ** 8 ? 0 : value < 2 ** 16 ? 1 : value < 2 ** 32 ? 2 : 3
  const last = offset + (1 << power)
  bytes[offset] = major | (24 + power)
  for (let at = last, rest = value; at > offset; at--, rest = Math.floor(rest / 256))
    bytes[at] = rest % 256
  return last + 1
}

export function writeLinkStart(bytes: Buffer, offset: number): number {
  bytes.writeInt32BE(LINK_START, offset)
  bytes[offset + 4] = 0
  return bytes.writeInt32BE(CBOR_CID, offset + 5)
}
