import { bareHostname } from '@aloft/network/domain'
import { HttpError } from '@aloft/service'
import { isValidHandle, isValidTld } from '@atproto/syntax'

const MAX_USERNAME_LENGTH = 32
/** Leaves room for a handle's own label, of up to 18 characters, within DNS's 253. */
const MAX_HOSTNAME_LENGTH = 234
/** Names under the operator's domain that the operator is likely to need. */
const RESERVED = new Set([
  'admin',
  'api',
  'app',
  'console',
  'indexer',
  'mail',
  'plc',
  'relay',
  'status',
  'www',
])

export interface Names {
  username: string
  hostname: string
}

/** One DNS label, or nothing if the text has no Latin letter or digit. */
function normaliseUsername(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-/, '')
    .slice(0, MAX_USERNAME_LENGTH)
    .replace(/-$/, '')
}

/** A bare domain name, from one that may come with a scheme, port, path or final dot. */
export function cleanHostname(text: string): string | undefined {
  const hostname = bareHostname(text) ?? ''
  return hostname.length <= MAX_HOSTNAME_LENGTH && isValidHandle(hostname) && isValidTld(hostname)
    ? hostname
    : undefined
}

/** `ownHost` is where the operator's own site is. */
export function chooseNames(
  wanted: Partial<Names>,
  email: string,
  domain: string,
  ownHost?: string,
): Names {
  const username = normaliseUsername(
    wanted.username?.trim() || email.slice(0, email.lastIndexOf('@')),
  )
  if (!username)
    throw new HttpError(
      400,
      'InvalidUsername',
      'Choose a username with at least one Latin letter or digit.',
    )

  const hostname = cleanHostname(wanted.hostname?.trim() || `${username}.${domain}`)
  if (!hostname)
    throw invalidHostname('The hostname must be a public domain name, such as pds.example.com.')
  if (`.${hostname}`.endsWith(`.${domain}`)) {
    // A deeper name would sit among the handles of another customer's PDS.
    const label = hostname.slice(0, -domain.length - 1)
    if (!label || label.includes('.'))
      throw invalidHostname(`A hostname under ${domain} must be <name>.${domain}.`)
    if (RESERVED.has(label)) throw reserved(hostname)
  }
  // A PDS also answers for the names below its own.
  if ([domain, ownHost].some((ours) => `.${ours}`.endsWith(`.${hostname}`)))
    throw reserved(hostname)
  return { username, hostname }
}

function invalidHostname(message: string): HttpError {
  return new HttpError(400, 'InvalidHostname', message)
}

function reserved(hostname: string): HttpError {
  return invalidHostname(`${hostname} is reserved. Choose another username or hostname.`)
}
