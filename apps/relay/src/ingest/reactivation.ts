import { type HttpClient, originOf, xrpcUrl } from '@aloft/network'
import { z } from 'zod'
import type { Host } from '../hosts/hosts.js'
import { RecentAnswers } from '../identity/recent-answers.js'

const repoStatus = z.object({ active: z.boolean() })

/** A commit from an inactive account may mean that we missed its return, so its host is asked. */
export class Reactivation {
  readonly #recent = new RecentAnswers<boolean>()

  constructor(private readonly http: HttpClient) {}

  /** False also when the host cannot say. */
  async isActiveAgain(host: Host, did: string): Promise<boolean> {
    const url = xrpcUrl(originOf(host), 'com.atproto.sync.getRepoStatus', { did })
    const isActive = await this.#recent.get(did, async () => {
      const answer = await this.http.getJson(url, repoStatus).catch(() => undefined)
      return answer?.active ?? false
    })
    if (isActive) this.#recent.forget(did)
    return isActive
  }
}
