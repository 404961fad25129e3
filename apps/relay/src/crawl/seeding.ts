import type { Parsed, Result } from '@aloft/api'
import type { relay } from '@aloft/api/relay'
import { type HttpClient, originOf, xrpcUrl } from '@aloft/network'
import { describeError, HttpError } from '@aloft/service'
import pLimit from 'p-limit'
import { z } from 'zod'
import { type Admission, hostFrom } from '../hosts/admission.js'
import { type Hosts, limitFor } from '../hosts/hosts.js'
import type { Moderation } from '../ingest/moderation.js'
import { type Crawler, MAX_DIALS } from './crawler.js'

const hostList = z.object({
  hosts: z
    .array(
      z.object({
        hostname: z.string().max(300),
        seq: z.int().optional(),
        status: z.string().optional(),
        accountCount: z.int().optional(),
      }),
    )
    .max(1000),
  cursor: z.string().optional(),
})

type Pull = Parsed<typeof relay.pullHosts, 'body'>
type Pulled = Result<typeof relay.pullHosts>

/** Adds the active and idle hosts on one page of another relay's list, each from where that relay has got to, with room for its accounts. */
export async function pullHosts(
  { source, cursor, limit, skipChecks }: Pull,
  http: HttpClient,
  hosts: Hosts,
  admission: Admission,
  crawler: Crawler,
  moderation: Moderation,
): Promise<Pulled> {
  const url = xrpcUrl(originOf(hostFrom(source)), 'com.atproto.sync.listHosts', { limit, cursor })
  const page = await http.getJson(url, hostList, { timeoutMs: 15_000 }).catch((error) => {
    throw new HttpError(502, 'UpstreamFailure', `Cannot list the hosts: ${describeError(error)}`)
  })
  const pulled: Pulled = { added: 0, known: 0, refused: [], cursor: page.cursor || undefined }
  const wanted = page.hosts.filter(
    ({ status = 'active' }) => status === 'active' || status === 'idle',
  )
  await pLimit(MAX_DIALS).map(wanted, async ({ hostname, seq = 0, accountCount }) => {
    const known = hosts.byName.get(hostname)
    if (known) {
      const isChosen = known.limitByAdmin || known.planRevision > 0
      if (!isChosen && (accountCount ?? 0) > known.accountLimit)
        await moderation.setLimits(known, { accountLimit: limitFor(accountCount) })
      return pulled.known++
    }
    try {
      crawler.crawl(
        await admission.admit(hostname, true, {
          cursor: Math.max(0, seq),
          accountCount,
          skipProbe: skipChecks,
        }),
      )
      return pulled.added++
    } catch (error) {
      if (!(error instanceof HttpError)) throw error
      return pulled.refused.push({ hostname, reason: error.message })
    }
  })
  return pulled
}
