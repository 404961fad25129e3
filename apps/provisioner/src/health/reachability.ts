import { once } from 'node:events'
import { connect } from 'node:tls'
import { ForbiddenAddressError, type HttpClient, xrpcUrl } from '@aloft/network'
import { DAY_MS } from '@aloft/pacing'
import { z } from 'zod'
import { DnsError, type DnsGuard } from '../domains/dns.js'
import { counted, type Finding, ok, problem, TELL_OPERATOR, warning, worstOf } from './finding.js'

const CONNECT_MS = 4_000
/** Certificates are renewed well before this, so one with less left is not being renewed. */
const EXPIRY_WARNING_DAYS = 7

const CERTIFICATE_FAULTS: Record<string, string> = {
  CERT_HAS_EXPIRED: 'has expired',
  CERT_NOT_YET_VALID: 'is not valid yet',
  ERR_TLS_CERT_ALTNAME_INVALID: 'is for another name',
}

/** Whether the hostname has an IP address, and every handle under each domain leads to the same. */
export async function checkDns(
  guard: DnsGuard,
  hostname: string,
  handleDomains: string[],
): Promise<Finding> {
  const advice =
    'If the domain is yours, add the records shown under Domains. If not, tell the operator.'
  const lookUp = (name: string, shownAs: string): Promise<string[] | Finding> =>
    guard.allowedAddresses(name).catch((error: unknown) => {
      if (error instanceof DnsError) return warning(error.message, 'Check again in a few minutes.')
      const fault =
        error instanceof ForbiddenAddressError
          ? 'points to a private IP address, which apps cannot reach'
          : 'has no IP address in DNS, so apps cannot find it'
      return problem(`${shownAs} ${fault}.`, advice)
    })

  const own = await lookUp(hostname, hostname)
  if (!Array.isArray(own)) return own
  const wildcards = handleDomains.map(async (domain) => {
    const found = await lookUp(`any-handle${domain}`, `*${domain}`)
    if (!Array.isArray(found)) return found
    return found.some((address) => own.includes(address))
      ? ok(`${hostname} and its handles lead to ${own.join(', ')}.`)
      : warning(`*${domain} leads to ${found[0]}, but your PDS is at ${own[0]}.`, advice)
  })
  return worstOf(await Promise.all(wildcards))
}

/** Whether an app that opens the public address gets a good certificate, and this PDS behind it. */
export async function checkTls(guard: DnsGuard, web: HttpClient, url: URL): Promise<Finding> {
  const { hostname } = url
  let certificate: Certificate
  try {
    certificate = await fetchCertificate(guard, url)
  } catch (error) {
    return problem(
      `No secure connection to ${hostname} could be made (${reasonOf(error)}).`,
      'If DNS has a problem, fix that first. If not, tell the operator.',
    )
  }
  if (certificate.fault) {
    const fault =
      CERTIFICATE_FAULTS[certificate.fault] ?? 'is not from an authority that apps trust'
    return problem(
      `The certificate of ${hostname} ${fault}, so apps will refuse to connect.`,
      'A new name can take a few minutes to get its certificate. If this lasts, tell the operator.',
    )
  }

  const description = await web
    .getJson(
      xrpcUrl(url.origin, 'com.atproto.server.describeServer'),
      z.object({ did: z.string() }),
    )
    .catch(() => undefined)
  if (description?.did !== `did:web:${hostname}`)
    return problem(
      `Something other than your PDS answers at ${hostname}.`,
      'If the domain is yours, compare its records with those under Domains. If not, tell the operator.',
    )

  const days = Math.floor((Number(certificate.expires) - Date.now()) / DAY_MS)
  const left = counted(days, 'more day')
  return days < EXPIRY_WARNING_DAYS
    ? warning(`The certificate lasts only ${left}, and has not been renewed.`, TELL_OPERATOR)
    : ok(`The certificate is good for ${left}.`)
}

interface Certificate {
  /** OpenSSL's code for why it is not to be trusted. */
  fault?: string
  expires: Date
}

async function fetchCertificate(guard: DnsGuard, url: URL): Promise<Certificate> {
  guard.check(url)
  // Nothing is sent: the handshake may finish with a bad certificate so that we can say what is bad.
  const socket = connect({
    host: url.hostname,
    servername: url.hostname,
    port: Number(url.port || 443),
    lookup: guard.lookup,
    rejectUnauthorized: false,
  })
  try {
    await once(socket, 'secureConnect', { signal: AbortSignal.timeout(CONNECT_MS) })
    return {
      fault: socket.authorized ? undefined : String(socket.authorizationError),
      expires: new Date(socket.getPeerCertificate().valid_to),
    }
  } finally {
    socket.on('error', () => undefined).destroy()
  }
}

function reasonOf(error: unknown): string {
  const { code = '' } = error as NodeJS.ErrnoException
  if (code === 'ABORT_ERR') return 'it did not answer in time'
  if (code === 'ECONNREFUSED') return 'it refused the connection'
  if (/^ERR_SSL|^ECONNRESET/.test(code)) return 'it offered no certificate'
  if (error instanceof DnsError) return 'DNS gave no answer'
  if (code === 'ENOTFOUND') return 'it has no IP address in DNS'
  if (error instanceof ForbiddenAddressError) return 'the public cannot reach its IP address'
  return 'it could not be reached'
}
