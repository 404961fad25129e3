import { createPublicKey, hash, type KeyObject, verify } from 'node:crypto'
import { createRequire } from 'node:module'
import { LRUCache } from 'lru-cache'
import { writeBinaryString } from './bytes.js'
import { P256, SIGNING_KEY_BYTES, type SigningKey } from './keys.js'

export interface Secp256k1 {
  engine: 'native' | 'webassembly'
  /** Refuses a high S. May throw on a signature that is out of range. */
  verify(signature: Uint8Array, digest: Uint8Array, point: Uint8Array): boolean
}

const require = createRequire(import.meta.url)

export function nativeSecp256k1(): Secp256k1 {
  const { ecdsaVerify }: { ecdsaVerify: Secp256k1['verify'] } = require('secp256k1/bindings')
  return { engine: 'native', verify: ecdsaVerify }
}

export function webAssemblySecp256k1(): Secp256k1 {
  const wasm: typeof import('tiny-secp256k1') = require('tiny-secp256k1')
  return {
    engine: 'webassembly',
    verify: (signature, digest, point) => wasm.verify(digest, point, signature, true),
  }
}

/** libsecp256k1: native where its package has a build for this machine, else four times slower. */
export const secp256k1: Secp256k1 = (() => {
  try {
    return nativeSecp256k1()
  } catch {
    return webAssemblySecp256k1()
  }
})()

const SIGNATURE_BYTES = 64
const P256_HALF_ORDER = Buffer.from(
  '7fffffff800000007fffffffffffffffde737d56d38bcf4279dce5617e3192a8',
  'hex',
)
const p256Keys = new LRUCache<SigningKey, KeyObject>({ max: 2_000, memoMethod: importP256Key })

const digestBytes = Buffer.alloc(32)
const keyBytes = Buffer.alloc(SIGNING_KEY_BYTES)
const pointBytes = keyBytes.subarray(1)

/** Only a 64-byte signature with a low S is valid, on either curve. */
export function verifySignature(
  key: SigningKey,
  message: Buffer,
  signature: Buffer,
  k256: Secp256k1 = secp256k1,
): boolean {
  if (signature.length !== SIGNATURE_BYTES) return false
  if (key[0] === P256) {
    // OpenSSL accepts a high S.
    if (signature.compare(P256_HALF_ORDER, 0, 32, 32) > 0) return false
    return verify(
      'sha256',
      message,
      { key: p256Keys.memo(key), dsaEncoding: 'ieee-p1363' },
      signature,
    )
  }
  writeBinaryString(keyBytes, key, 0)
  writeBinaryString(digestBytes, hash('sha256', message, 'binary'), 0)
  try {
    return k256.verify(signature, digestBytes, pointBytes)
  } catch {
    return false
  }
}

function importP256Key(key: SigningKey): KeyObject {
  const bytes = Buffer.from(key, 'latin1')
  const [x, y] = [bytes.toString('base64url', 2, 34), bytes.toString('base64url', 34)]
  return createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } })
}
