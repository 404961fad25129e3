import { nameKey, titleKey } from '../matching/names.js'
import { type Listen, SECOND } from '../play.js'

const ALPHABET = '234567abcdefghijklmnopqrstuvwxyz'

/** The keys that a play may have: the first, and those to fall back on if a PDS objects to it. */
const KEY_ATTEMPTS = 3

/**
 * A TID for the second at which the play began. Its microseconds and clock id are 30 bits of a
 * hash of the artist and title, so one play has one key on every machine and in every run.
 */
export function recordKey({ artist, track, start }: Listen, attempt = 0): string {
  const hash = hashText(`${attempt}\n${nameKey(artist)}\n${titleKey(track)}`)
  const microseconds = Math.floor(start / SECOND) * 1e6 + ((hash >>> 10) % 1e6)
  return base32(microseconds, 11) + base32(hash & 1023, 2)
}

export function possibleKeys(listen: Listen): string[] {
  return Array.from({ length: KEY_ATTEMPTS }, (_, attempt) => recordKey(listen, attempt))
}

/** FNV-1a, with MurmurHash3's last step to spread it. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return (hash ^ (hash >>> 16)) >>> 0
}

function base32(value: number, digits: number): string {
  let text = ''
  for (let rest = value; text.length < digits; rest = Math.floor(rest / 32))
    text = ALPHABET[rest % 32] + text
  return text
}
