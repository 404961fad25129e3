// SHA-256 (FIPS 180-4) of a message that fits one block. A commit has some 25 tree keys to hash,
// and for so few bytes the call into OpenSSL costs more than the hashing.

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
  let a = INITIAL[0] as number
  let b = INITIAL[1] as number
  let c = INITIAL[2] as number
  let d = INITIAL[3] as number
  let e = INITIAL[4] as number
  let f = INITIAL[5] as number
  let g = INITIAL[6] as number
  let h = INITIAL[7] as number
  for (let round = 0; round < 64; round++) {
    const word = round < 16 ? (words[round] as number) : expand(round)
    const choice = g ^ (e & (f ^ g))
    const majority = (a & b) | (c & (a | b))
    const sigmaE = rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)
    const sigmaA = rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)
    const sum = (h + (CONSTANTS[round] as number) + word + choice + sigmaE) | 0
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
  let word = 0
  for (let at = 0; at < length; at++) {
    word = (word << 8) | (bytes[at] as number)
    words[at >> 2] = word
  }
  words[length >> 2] = ((word << 8) | 0x80) << (24 - 8 * (length & 3))
  for (let at = (length >> 2) + 1; at < 15; at++) words[at] = 0
  words[15] = length * 8
}

function expand(round: number): number {
  const x = words[round - 15] as number
  const y = words[round - 2] as number
  const sigmaX = rotate(x, 7) ^ rotate(x, 18) ^ (x >>> 3)
  const sigmaY = rotate(y, 17) ^ rotate(y, 19) ^ (y >>> 10)
  const word = ((words[round - 16] as number) + sigmaX + (words[round - 7] as number) + sigmaY) | 0
  words[round] = word
  return word
}

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits))
}
