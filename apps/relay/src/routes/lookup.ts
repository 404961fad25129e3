import type { Result } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import { type App, implement } from '@aloft/service'
import type { Accounts } from '../accounts/accounts.js'
import { describeDrop, describeWait, reportOnAccount, type Wait } from '../accounts/report.js'
import type { Crawler } from '../crawl/crawler.js'
import { hostFrom } from '../hosts/admission.js'
import type { Host, Hosts } from '../hosts/hosts.js'
import { reportOnHost } from '../hosts/report.js'
import type { Handles } from '../identity/handles.js'
import type { Outcomes } from '../ingest/outcomes.js'

type Finding = Omit<Result<typeof relay.lookup>, 'subject'>

const UNKNOWN_HOST =
  'The relay does not know this host. Request a crawl: post its hostname to com.atproto.sync.requestCrawl here, or add this relay to its PDS_CRAWLERS.'
const UNKNOWN_HANDLE =
  'No account has this handle: neither its _atproto TXT record nor its /.well-known/atproto-did names a DID.'
const NO_HANDLE_EITHER = 'The name does not resolve as a handle either.'
const UNKNOWN_ACCOUNT =
  'The relay has had no event of this account. Look up its host, or write a record.'

/** Tells the owner of a host or an account whether the relay ingests it and, if not, why. */
export function addLookupRoute(
  app: App,
  hosts: Hosts,
  crawler: Crawler,
  accounts: Accounts,
  handles: Handles,
  outcomes: Outcomes,
  waitOf: (did: string, home?: Host) => Wait | undefined,
): void {
  function aboutHost(known: Host | undefined): Finding {
    if (!known) return { heard: false, problems: [UNKNOWN_HOST] }
    const host = reportOnHost(known, crawler.stateOf(known), hosts.isDomainBanned(known.hostname))
    return { heard: host.heard, problems: host.problems, host }
  }

  async function aboutAccount(did: string): Promise<Finding> {
    const [known, drop] = [await accounts.find(did), outcomes.lastDropOf(did)]
    const home = known && hosts.byId.get(known.hostId)
    const waiting = waitOf(did, home)
    const waits = waiting ? [describeWait(waiting)] : []
    if (!known) {
      const problem = waits[0] ?? (drop ? describeDrop(drop) : UNKNOWN_ACCOUNT)
      return { heard: false, problems: [problem], waiting }
    }
    const { host, heard, problems } = aboutHost(home)
    const account = reportOnAccount(known, host?.hostname, drop, outcomes.lastUnprovenOf(did))
    return {
      heard: heard && account.heard && !waiting,
      problems: [...waits, ...account.problems, ...(heard ? [] : problems)],
      host,
      account,
      waiting,
    }
  }

  /** A bare name may be a host or a handle. A URL is a host, and a name after @ a handle. */
  async function aboutName(subject: string): Promise<Finding> {
    const name = subject.replace(/^(@|at:\/\/)/, '')
    const { hostname } = hostFrom(name)
    const known = hosts.byName.get(hostname)
    const isHandle = name !== subject
    if (!isHandle && (known || name.includes(':'))) return aboutHost(known)
    const did = await handles.didOf(hostname)
    if (did) return { ...(await aboutAccount(did)), did }
    return {
      heard: false,
      problems: [isHandle ? UNKNOWN_HANDLE : `${UNKNOWN_HOST} ${NO_HANDLE_EITHER}`],
    }
  }

  implement(app, relay.lookup, async ({ query: { subject } }) => ({
    subject,
    ...(await (subject.startsWith('did:') ? aboutAccount(subject) : aboutName(subject))),
  }))
}
