// SHA-256 (FIPS 180-4) of a message that fits one block. A commit has some 25 tree keys to hash,
// and for so few bytes the call into OpenSSL costs more than the hashing.
import { int32At } from './bytes.js'

export const MAX_SHORT_BYTES = 55

const PRIMES: number[] = []
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((prime) => n % prime > 0)) PRIMES.push(n)

const fractionOf = (root: number): number => (root % 1) * 2 ** 32
const INITIAL = Int32Array.from(PRIMES.slice(0, 8), (prime) => fractionOf(Math.sqrt(prime)))
const CONSTANTS = Int32Array.from(PRIMES, (prime) => fractionOf(Math.cbrt(prime)))
const words = new Int32Array(64)

/** The first 32 bits of the digest of the first `length` bytes. */
export function firstWordOfSha256(bytes: Uint8Array, length: number): number {
  pad(bytes, length)
  expand()
  let a = INITIAL[0] as number
  let b = INITIAL[1] as number
  let c = INITIAL[2] as number
  let d = INITIAL[3] as number
  let e = INITIAL[4] as number
  let f = INITIAL[5] as number
  let g = INITIAL[6] as number
  let h = INITIAL[7] as number
  for (let round = 0; round < 64; round++) {
    const choice = g ^ (e & (f ^ g))
    const majority = (a & b) | (c & (a | b))
    // The standard's three rotations each, nested so that they need fewer copies.
    const sigmaE = rotate(rotate(rotate(e, 14) ^ e, 5) ^ e, 6)
    const sigmaA = rotate(rotate(rotate(a, 9) ^ a, 11) ^ a, 2)
    const sum = (h + (CONSTANTS[round] as number) + (words[round] as number) + choice + sigmaE) | 0
    h = g
    g = f
    f = e
    e = (d + sum) | 0
    d = c
    c = b
    b = a
    a = (majority + sigmaA + sum) | 0
  }
  return (a + (INITIAL[0] as number)) | 0
}

/** Fills the first 16 words with the message, a 1 bit, zeros, and the length in bits. */
function pad(bytes: Uint8Array, length: number): void {
  const whole = length >> 2
  for (let at = 0; at < whole; at++) words[at] = int32At(bytes, at * 4)
  let rest = 0
  for (let at = whole * 4; at < length; at++) rest = (rest << 8) | (bytes[at] as number)
  words[whole] = ((rest << 8) | 0x80) << (24 - 8 * (length & 3))
  for (let at = whole + 1; at < 15; at++) words[at] = 0
  words[15] = length * 8
}

/** Derives the other 48 words from those. */
function expand(): void {
  for (let at = 16; at < 64; at++) {
    const x = words[at - 15] as number
    const y = words[at - 2] as number
    const sigmaX = rotate(rotate(x, 11) ^ x, 7) ^ (x >>> 3)
    const sigmaY = rotate(rotate(y, 2) ^ y, 17) ^ (y >>> 10)
    words[at] = (words[at - 16] as number) + sigmaX + (words[at - 7] as number) + sigmaY
  }
}

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits))
}
