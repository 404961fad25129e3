import { didsIn, txtRecords } from '@aloft/network/dns'
import { NSID } from '@atproto/syntax'

/** Where DNS names the publisher of a lexicon. Parent domains are never tried. */
export function lexiconTxtName(nsid: string): string {
  return `_lexicon.${NSID.from(nsid).authority.toLowerCase()}`
}

/** The DIDs in a name's `did=` records. Throws if DNS cannot say. */
export async function didsAt(name: string, servers?: string[]): Promise<string[]> {
  return didsIn(await txtRecords(name, { servers, timeoutMs: 2_000 }))
}
