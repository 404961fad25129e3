import { guardFor, type HostAddress, OutboundGuard, originOf } from '@aloft/network'
import { describeError, HttpError, invalidRequest, type Logger } from '@aloft/service'
import type { Settings } from '../config.js'
import type { CollectionIndex } from '../index/collection-index.js'
import type { Hosts } from '../remote/hosts.js'
import { fetchLexiconList } from './lexicon-list.js'
import { type RunPlan, WALK } from './runs.js'
import { needsWalk } from './walk.js'

export interface BackfillRequest {
  source?: HostAddress
  collection?: string[]
  restart: boolean
}

type PlannerSettings = Pick<
  Settings,
  'ALOFT_ENV' | 'OUTBOUND_HOSTS' | 'INDEXER_BACKFILL_SOURCE' | 'INDEXER_LEXICON_LIST_URL'
>

/** Turns an operator's request into a source and a list of collections. */
export class Planner {
  constructor(
    private readonly settings: PlannerSettings,
    private readonly index: CollectionIndex,
    private readonly hosts: Hosts,
    private readonly log: Logger,
  ) {}

  async plan({ source: named, collection, restart }: BackfillRequest): Promise<RunPlan> {
    const source = this.#allowed(named ?? this.settings.INDEXER_BACKFILL_SOURCE)
    if (collection) {
      const wanted = [...new Set(collection)].sort()
      return { source, restart, wanted, collections: wanted }
    }
    const { listed, warning } = await this.#lexiconList()
    const collections = [...new Set([...(await this.index.knownCollections()), ...listed])]
    // A job finds out that its source has to be walked. With no collections there would be no job.
    if (collections.length === 0 && (await this.#needsWalk(source))) collections.push(WALK)
    return { source, restart, collections, warning }
  }

  #allowed(source: HostAddress | undefined): HostAddress {
    if (!source) throw invalidRequest('Name a source. Only in production is there a default.')
    try {
      guardFor(this.settings).check(new URL(originOf(source)))
      return source
    } catch (error) {
      throw invalidRequest(describeError(error))
    }
  }

  async #lexiconList(): Promise<{ listed: string[]; warning?: string }> {
    const { INDEXER_LEXICON_LIST_URL: url, ALOFT_ENV } = this.settings
    if (!url) return { listed: [] }
    try {
      const guard = new OutboundGuard(ALOFT_ENV === 'production' ? 'public' : 'any')
      return { listed: await fetchLexiconList(new URL(url), guard) }
    } catch (error) {
      const warning = `The lexicon list could not be read (${describeError(error)}), so only collections that are known here are backfilled.`
      this.log.warn(warning)
      return { listed: [], warning }
    }
  }

  #needsWalk(source: HostAddress): Promise<boolean> {
    return needsWalk(this.hosts.at(source)).catch((cause: unknown) => {
      const message = `Could not ask ${source.hostname} what it holds: ${describeError(cause)}`
      throw new HttpError(502, 'UpstreamFailure', message)
    })
  }
}
