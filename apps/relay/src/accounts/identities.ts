import { parseSigningKey, type SigningKey } from '@aloft/firehose'
import type { DidResolver } from '@aloft/network'
import pLimit from 'p-limit'
import { RecentAnswers } from './recent-answers.js'

export interface Resolved {
  hostname?: string
  key?: SigningKey
}

/** Further lookups wait here, where their time limit has not begun. */
const DIRECTORY_LOOKUPS_AT_ONCE = 32
const WEB_LOOKUPS_AT_ONCE = 128

/** Looks DIDs up afresh, unless one host has just prompted that for one DID several times over. */
export class Identities {
  readonly #recent = new RecentAnswers<Resolved>()

  // Apart, so that did:web servers that stall cannot hold up the directory's accounts.
  readonly #inDirectoryTurn = pLimit(DIRECTORY_LOOKUPS_AT_ONCE)
  readonly #inWebTurn = pLimit(WEB_LOOKUPS_AT_ONCE)

  constructor(private readonly resolver: Pick<DidResolver, 'resolve'>) {}

  /** Throws while the resolver cannot answer. A DID that does not exist has no host and no key. */
  resolve(did: string, hostId: number, always = false): Promise<Resolved> {
    return this.#recent.get(`${hostId} ${did}`, () => this.#lookUp(did), always)
  }

  async #lookUp(did: string): Promise<Resolved> {
    const inTurn = did.startsWith('did:plc:') ? this.#inDirectoryTurn : this.#inWebTurn
    const { pds, key } = (await inTurn(() => this.resolver.resolve(did))) ?? {}
    return { hostname: pds?.hostname, key: key && parseSigningKey(key.type, key.multibase) }
  }
}
