// A private network for an app's tests. This folder runs in the app's own Node, 20 or later.
import { setTimeout as sleep } from 'node:timers/promises'
import { ApiClient, nullIfMissing } from '@aloft/api'
import { indexer } from '@aloft/api/indexer'
import { LEXICON_COLLECTION, lexiconTxtName } from '@aloft/network/resolver'
import type { PartName } from '../network/layout.js'
import { writeLexiconRecord } from '../network/lexicon-records.js'
import { type Account, createAccount } from './accounts.js'
import { consent } from './consent.js'
import { type EventFilter, type FirehoseEvent, firstEvent } from './events.js'
import { launch } from './launch.js'

export type { Account, EventFilter, FirehoseEvent }

const WAIT_MS = 30_000
const POLL_MS = 50

type Part = PartName | 'web'

export interface NetworkOptions {
  /** These parts and what they need, as for `aloft up --only`. The default is every part. */
  only?: Part[] | string
  /** Settings for the services. Those of the test process, such as `DATABASE_URL`, are not passed on. */
  env?: Record<string, string>
}

export interface WaitOptions {
  /** The default is 30 seconds. */
  timeoutMs?: number
}

export interface TestNetwork {
  /** Of the parts that run. The gateway's is `web`. */
  urls: Record<Exclude<Part, 'gateway' | 'postgres' | 'redis'>, string>
  adminPassword: string
  /** The temporary folder, for the `--data` of `aloft` commands. Its `logs` has a file for each part. */
  data: string
  /** Makes `name.demo.test` on the open PDS, with an agent that is signed in. */
  createAccount(name: string): Promise<Account>
  /** Publishes a permission set or another lexicon, and makes the account its authority. */
  publishLexicon(account: Account, lexicon: { id: string }): Promise<void>
  /** Signs in and agrees at an OAuth authorization URL. Gives the URL that a browser would be sent to. */
  authorize(url: string | URL, account: Pick<Account, 'handle' | 'password'>): Promise<URL>
  /** The first matching event on the firehose, in Jetstream's form, even if it came before the call. */
  waitForEvent(filter: EventFilter, options?: WaitOptions): Promise<FirehoseEvent>
  /** Waits until the index lists the account under the collection. */
  waitForIndex(entry: { did: string; collection: string }, options?: WaitOptions): Promise<void>
  /** Ends every process and deletes the folder. That also happens when this process ends. */
  stop(): Promise<void>
}

/** Starts a network on free ports, in a temporary folder. Any number can run at once. */
export async function startNetwork({ only, env }: NetworkOptions = {}): Promise<TestNetwork> {
  const { status, stop } = await launch(only?.toString(), env)
  const { urls, adminPassword, data } = status
  function urlOf(part: Part): string {
    const url = urls[part]
    if (!url) throw new Error(`This network has no ${part}. Add "${part}" to its \`only\`.`)
    return url
  }

  return {
    urls: urls as TestNetwork['urls'],
    adminPassword,
    data,
    stop,
    createAccount: async (name) => createAccount(urlOf('pds'), name),
    async publishLexicon({ did, agent }, lexicon) {
      const name = lexiconTxtName(lexicon.id)
      await agent.com.atproto.repo.putRecord({
        repo: did,
        collection: LEXICON_COLLECTION,
        rkey: lexicon.id,
        record: { ...lexicon, $type: LEXICON_COLLECTION },
      })
      writeLexiconRecord(data, name, did)
    },
    async authorize(url, account) {
      const page = new URL(url)
      if (page.origin !== urlOf('pds'))
        throw new Error(`${page.origin} is not this network's PDS, which is ${urlOf('pds')}.`)
      return consent(page, account)
    },
    waitForEvent: async (filter, { timeoutMs = WAIT_MS } = {}) =>
      firstEvent(urlOf('relay'), filter, timeoutMs),
    async waitForIndex({ did, collection }, { timeoutMs = WAIT_MS } = {}) {
      const client = new ApiClient({ url: urlOf('indexer'), timeoutMs })
      for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; await sleep(POLL_MS)) {
        const repo = await client.call(indexer.repo, { query: { did } }).catch(nullIfMissing)
        if (repo?.collections.includes(collection)) return
      }
      throw new Error(`The index did not list ${did} under ${collection} within ${timeoutMs} ms.`)
    },
  }
}
