import { type HttpClient, originOf, xrpcUrl } from '@aloft/network'
import { LRUCache } from 'lru-cache'
import { z } from 'zod'
import type { Host } from '../hosts/hosts.js'

const QUESTIONS_PER_WINDOW = 3
const WINDOW_MS = 30_000
const repoStatus = z.object({ active: z.boolean() })

/** A commit from an inactive account may mean that we missed its return, so its host is asked. */
export class Reactivation {
  readonly #asked = new LRUCache<string, number>({ max: 20_000, ttl: WINDOW_MS, noUpdateTTL: true })

  constructor(private readonly http: HttpClient) {}

  /** False also when the host cannot say. */
  async isActiveAgain(host: Host, did: string): Promise<boolean> {
    const asked = this.#asked.get(did) ?? 0
    if (asked >= QUESTIONS_PER_WINDOW) return false
    this.#asked.set(did, asked + 1)
    const url = xrpcUrl(originOf(host), 'com.atproto.sync.getRepoStatus', { did })
    const answer = await this.http.getJson(url, repoStatus).catch(() => undefined)
    if (answer?.active) this.#asked.delete(did)
    return answer?.active ?? false
  }
}
