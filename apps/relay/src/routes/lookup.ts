import type { App } from '@aloft/service'
import { z } from 'zod'
import type { Accounts } from '../accounts/accounts.js'
import { type AccountReport, describeDrop, reportOnAccount } from '../accounts/report.js'
import { hostFrom } from '../hosts/admission.js'
import type { Crawler } from '../hosts/crawler.js'
import type { Host, Hosts } from '../hosts/hosts.js'
import { type HostReport, reportOnHost } from '../hosts/report.js'
import type { Outcomes } from '../ingest/outcomes.js'
import { byDid } from './repos.js'

interface Finding {
  heard: boolean
  problems: string[]
  host?: HostReport
  account?: AccountReport
}

const querystring = z.object({
  subject: z
    .string()
    .trim()
    .max(2048)
    .refine(
      (text) => !text.startsWith('did:') || byDid.safeParse({ did: text }).success,
      'expected a DID',
    ),
})

/** Tells the owner of a host or a DID whether the relay hears it and, if not, why. */
const UNKNOWN_HOST =
  'The relay does not know this host. Request a crawl: post its hostname to com.atproto.sync.requestCrawl here, or add this relay to its PDS_CRAWLERS.'

export function addLookupRoute(
  app: App,
  hosts: Hosts,
  crawler: Crawler,
  accounts: Accounts,
  outcomes: Outcomes,
): void {
  function aboutHost(known: Host | undefined): Finding {
    if (!known) return { heard: false, problems: [UNKNOWN_HOST] }
    const host = reportOnHost(known, crawler.stateOf(known), hosts.isDomainBanned(known.hostname))
    return { heard: host.heard, problems: host.problems, host }
  }

  async function aboutAccount(did: string): Promise<Finding> {
    const [known, drop] = [await accounts.find(did), outcomes.lastDropOf(did)]
    if (!known) {
      const problem = drop
        ? describeDrop(drop)
        : 'The relay has had no event of this account. Look up its host, or write a record.'
      return { heard: false, problems: [problem] }
    }
    const { host, heard, problems } = aboutHost(hosts.byId.get(known.hostId))
    const account = reportOnAccount(known, host?.hostname, drop)
    return {
      heard: heard && account.heard,
      problems: [...account.problems, ...(heard ? [] : problems)],
      host,
      account,
    }
  }

  app.get(
    '/lookup',
    { schema: { summary: 'Whether a host or a DID is heard, and if not, why', querystring } },
    async ({ query: { subject } }) => ({
      subject,
      ...(subject.startsWith('did:')
        ? await aboutAccount(subject)
        : aboutHost(hosts.byName.get(hostFrom(subject).hostname))),
    }),
  )
}
