import type { Result } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import { type App, implement } from '@aloft/service'
import type { Accounts } from '../accounts/accounts.js'
import { describeDrop, reportOnAccount } from '../accounts/report.js'
import type { Crawler } from '../crawl/crawler.js'
import { hostFrom } from '../hosts/admission.js'
import type { Host, Hosts } from '../hosts/hosts.js'
import { reportOnHost } from '../hosts/report.js'
import type { Outcomes } from '../ingest/outcomes.js'

type Finding = Omit<Result<typeof relay.lookup>, 'subject'>

const UNKNOWN_HOST =
  'The relay does not know this host. Request a crawl: post its hostname to com.atproto.sync.requestCrawl here, or add this relay to its PDS_CRAWLERS.'

/** Tells the owner of a host or a DID whether the relay ingests it and, if not, why. */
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

  implement(app, relay.lookup, async ({ query: { subject } }) => ({
    subject,
    ...(subject.startsWith('did:')
      ? await aboutAccount(subject)
      : aboutHost(hosts.byName.get(hostFrom(subject).hostname))),
  }))
}
