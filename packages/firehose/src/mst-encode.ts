// A changed tree node is needed only for its CID, so each is encoded into the same scratch buffer.
import { writeBinaryString } from './bytes.js'
import { ARRAY, BYTES, LINK_BYTES, MAP, NULL, UINT, writeHead, writeLinkStart } from './cbor.js'
import { type Cid, cidOf, DIGEST_BYTES } from './cid.js'
import { MAX_KEY_BYTES, sharedPrefixLength } from './mst-key.js'

const MAX_ENTRY_BYTES = 16 + 2 * LINK_BYTES + MAX_KEY_BYTES

let scratch = Buffer.allocUnsafeSlow(1 << 16)
let scratchMemory = scratch.buffer

/** `links` are the subtrees around the keys, so there is one more of them. */
export function cidOfNode(keys: string[], values: Cid[], links: (Cid | null)[]): Cid {
  reserve((keys.length + 1) * MAX_ENTRY_BYTES)
  let at = writeHead(scratch, writeField(writeHead(scratch, 0, MAP, 2), 'e'), ARRAY, keys.length)
  let previous = ''
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string
    at = writeKey(writeHead(scratch, at, MAP, 4), key, sharedPrefixLength(previous, key))
    at = writeLink(writeField(at, 't'), links[index + 1] ?? null)
    at = writeLink(writeField(at, 'v'), values[index] ?? null)
    previous = key
  }
  return hashScratch(writeLink(writeField(at, 'l'), links[0] ?? null))
}

/** Of the block, with `link` in place of the one that ends at `end`. */
export function cidWithLink(block: Buffer, end: number, link: Cid): Cid {
  reserve(block.length)
  scratch.set(block)
  writeBinaryString(scratch, link, end - DIGEST_BYTES)
  return hashScratch(block.length)
}

function reserve(bytes: number): void {
  if (bytes <= scratch.length) return
  scratch = Buffer.allocUnsafeSlow(bytes)
  scratchMemory = scratch.buffer
}

function hashScratch(length: number): Cid {
  return cidOf(new Uint8Array(scratchMemory, 0, length))
}

function writeKey(offset: number, key: string, shared: number): number {
  let at = writeHead(scratch, writeField(offset, 'k'), BYTES, key.length - shared)
  for (let index = shared; index < key.length; index++) scratch[at++] = key.charCodeAt(index)
  return writeHead(scratch, writeField(at, 'p'), UINT, shared)
}

function writeField(offset: number, name: string): number {
  scratch[offset] = 0x61
  scratch[offset + 1] = name.charCodeAt(0)
  return offset + 2
}

function writeLink(offset: number, cid: Cid | null): number {
  if (cid !== null) return writeBinaryString(scratch, cid, writeLinkStart(scratch, offset))
  scratch[offset] = NULL
  return offset + 1
}
