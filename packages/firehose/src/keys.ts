import { ECDH } from 'node:crypto'
import { base58btc } from 'multiformats/bases/base58'

/**
 * A public key in a binary string: one byte for its curve, then the uncompressed point, which spares
 * each signature check a square root. A string is also a third the size of a `Buffer` in a cache.
 */
export type SigningKey = string

export const SECP256K1 = 'k'
export const P256 = 'p'
export const SIGNING_KEY_BYTES = 66

const CURVES = [
  {
    tag: SECP256K1,
    name: 'secp256k1',
    multicodec: 0xe701,
    legacyType: 'EcdsaSecp256k1VerificationKey2019',
  },
  {
    tag: P256,
    name: 'prime256v1',
    multicodec: 0x8024,
    legacyType: 'EcdsaSecp256r1VerificationKey2019',
  },
]
const MAX_MULTIBASE_LENGTH = 128

/** Reads a DID document's verification method, in the `Multikey` form or the legacy one. */
export function parseSigningKey(type: string, multibase: string): SigningKey | undefined {
  if (multibase.length > MAX_MULTIBASE_LENGTH) return undefined
  try {
    const bytes = Buffer.from(base58btc.decode(multibase))
    const isMultikey = type === 'Multikey'
    const curve = CURVES.find(({ multicodec, legacyType }) =>
      isMultikey ? multicodec === bytes.readUInt16BE() : legacyType === type,
    )
    if (!curve) return undefined
    const point = ECDH.convertKey(bytes.subarray(isMultikey ? 2 : 0), curve.name) as Buffer
    const key = Buffer.concat([Buffer.from(curve.tag), point]).toString('latin1')
    return key.length === SIGNING_KEY_BYTES ? key : undefined
  } catch {
    return undefined
  }
}
