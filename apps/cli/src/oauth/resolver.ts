import { lexiconTxtName, parseIdentifier, Resolver } from '@aloft/network/resolver'
import { askStatus } from '../network/control.js'
import { defaultDataDir } from '../network/data-dir.js'
import { readLexiconRecords } from '../network/lexicon-records.js'

const PUBLIC_PLC_URL = 'https://plc.directory'

export interface NetworkOptions {
  /** The local network's data. */
  data?: string
  plc?: string
  /** A server to ask about handles, in place of DNS. */
  pds?: string
}

/**
 * The network that a handle, DID or PDS URL is on: the running local one if that knows it,
 * otherwise the public one. `--plc` and `PLC_URL` replace the directory of either.
 */
export async function resolverFor(
  subject: string,
  options: NetworkOptions = {},
): Promise<Resolver> {
  const { data = defaultDataDir(), pds, plc = process.env.PLC_URL || undefined } = options
  const identifier = parseIdentifier(subject) ?? subject
  const local = await localResolver(data, plc, pds)
  const mustBeLocal = identifier.endsWith('.test') || isLoopback(pds ?? identifier)
  if (local && (mustBeLocal || (await knows(local, identifier)))) return local
  if (mustBeLocal && !(plc && (pds || isLoopback(identifier)))) throw notRunning(subject, data)
  return publicResolver(plc, pds)
}

/** The network that a lexicon is published on: the running local one if that has a record for it. */
export async function resolverForLexicon(nsid: string, data: string): Promise<Resolver> {
  const plc = process.env.PLC_URL || undefined
  const mustBeLocal = nsid.startsWith('test.')
  const local =
    (mustBeLocal || readLexiconRecords(data).has(lexiconTxtName(nsid))) &&
    (await localResolver(data, plc))
  if (mustBeLocal && !local) throw notRunning(nsid, data)
  return local || publicResolver(plc)
}

export function isLocal(resolver: Resolver): boolean {
  return resolver.options.dnsServers !== undefined
}

async function localResolver(
  data: string,
  plc?: string,
  handleService?: string,
): Promise<Resolver | undefined> {
  const status = await askStatus(data)
  const plcUrl = plc ?? status?.urls.plc
  if (!status || !plcUrl) return undefined
  return new Resolver({
    plcUrl,
    dnsServers: status.dnsServers,
    handleService,
    allowHttp: true,
    fetch,
  })
}

function publicResolver(plcUrl = PUBLIC_PLC_URL, handleService?: string): Resolver {
  return new Resolver({ plcUrl, handleService, allowHttp: isLoopback(plcUrl), fetch })
}

async function knows({ options }: Resolver, identifier: string): Promise<boolean> {
  if (!identifier.startsWith('did:plc:')) return false
  const signal = AbortSignal.timeout(5_000)
  return (await fetch(`${options.plcUrl}/${identifier}`, { signal })).ok
}

function isLoopback(url: string): boolean {
  return /^http:\/\/(localhost|127\.0\.0\.1|\[::1\])([:/]|$)/.test(url)
}

function notRunning(subject: string, data: string): Error {
  return new Error(
    `${subject} is on a local network, but none is running on ${data}. Start one with "aloft up", or name its data with --data.`,
  )
}
