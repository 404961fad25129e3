import {
  formatDidKey,
  type Keypair,
  multibaseToBytes,
  P256Keypair,
  parseDidKey,
  Secp256k1Keypair,
} from '@atproto/crypto'

/** The multicodec prefixes of private keys. */
const CURVES = { '8126': Secp256k1Keypair, '8626': P256Keypair }

/** Whether this is a public `did:key` on secp256k1 or P-256, spelled as the directory spells it. */
export function isRotationKey(didKey: string): boolean {
  try {
    const { jwtAlg, keyBytes } = parseDidKey(didKey)
    return formatDidKey(jwtAlg, keyBytes) === didKey
  } catch {
    return false
  }
}

/**
 * The private keys in a text, whatever surrounds them: multikeys, as the dashboard and goat write
 * them, and 64 hex digits. Hex does not name its curve, so it gives a key on each.
 */
export async function privateKeysIn(text: string): Promise<Keypair[]> {
  const words = text.match(/\b(z[1-9A-HJ-NP-Za-km-z]{45,48}|[0-9a-fA-F]{64})\b/g) ?? []
  const imports = words.flatMap((word) => {
    if (!word.startsWith('z'))
      return Object.values(CURVES).map((curve) => curve.import(Buffer.from(word, 'hex')))
    const bytes = Buffer.from(multibaseToBytes(word))
    const curve = CURVES[bytes.toString('hex', 0, 2) as keyof typeof CURVES]
    return curve?.import(bytes.subarray(2)) ?? []
  })
  const results = await Promise.allSettled(imports)
  return results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []))
}
