import type { Answer, HttpClient } from '@aloft/network'
import { retryTime } from '@aloft/pacing'
import { describeError } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { Tables } from '../db/tables.js'
import { RETRY } from './steps.js'

const TIMEOUT_MS = 10_000

/** The PDS asks relays itself only after a write, and merely logs a failure. */
export async function queueCrawlRequests(
  trx: Kysely<Tables>,
  serviceId: string,
  relays: string[],
): Promise<void> {
  await trx.deleteFrom('crawlRequests').where('serviceId', '=', serviceId).execute()
  if (relays.length === 0) return
  await trx
    .insertInto('crawlRequests')
    .values(relays.map((relay) => ({ serviceId, relay, attempts: 0, sendAt: new Date() })))
    .execute()
}

/** Sends those that are due. A relay is asked until it agrees. */
export async function sendCrawlRequests(
  db: Kysely<Tables>,
  http: HttpClient,
  relays: string[],
): Promise<void> {
  const due = await db
    .selectFrom('crawlRequests')
    .innerJoin('pdsServices', 'id', 'serviceId')
    .select(['serviceId', 'relay', 'crawlRequests.attempts', 'url'])
    .where('sendAt', '<=', new Date())
    .where('relay', 'in', relays)
    .where('status', '=', 'running')
    .orderBy('sendAt')
    .limit(20)
    .execute()
  await Promise.all(
    due.map(async ({ serviceId, relay, url, attempts }) => {
      const error = await requestCrawl(http, relay, new URL(url ?? '').host).then(
        refusalIn,
        describeError,
      )
      await db
        .updateTable('crawlRequests')
        .set({
          error,
          attempts: attempts + 1,
          sendAt: error ? retryTime(RETRY, attempts + 1) : null,
        })
        .where('serviceId', '=', serviceId)
        .where('relay', '=', relay)
        .execute()
    }),
  )
}

/** Asks any relay, an Aloft one or not, and gives its answer as it came. */
export function requestCrawl(http: HttpClient, relay: string, hostname: string): Promise<Answer> {
  return http.request(new URL(`${relay}/xrpc/com.atproto.sync.requestCrawl`), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ hostname }),
    timeoutMs: TIMEOUT_MS,
  })
}

function refusalIn({ status, text }: Answer): string | null {
  const preview = text.slice(0, 200).replace(/\p{Cc}+/gu, ' ')
  return status < 300 ? null : `The relay answered ${status}: ${preview}`
}
