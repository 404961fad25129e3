import dns from 'node:dns'
import { isIP, type LookupFunction } from 'node:net'
import ipaddr from 'ipaddr.js'

/** `public` is for production, `loopback` for a network on one machine, and `any` mixes the two. */
export type OutboundPolicy = 'public' | 'loopback' | 'any'

export class ForbiddenAddressError extends Error {
  override name = 'ForbiddenAddressError'
}

export function isAllowedAddress(policy: OutboundPolicy, address: string): boolean {
  if (policy === 'any') return true
  return ipaddr.process(address).range() === (policy === 'public' ? 'unicast' : 'loopback')
}

/** The one guard on every outbound path. Call `check` on a URL, and connect through `lookup`. */
export class OutboundGuard {
  constructor(readonly policy: OutboundPolicy) {}

  /** What can be judged from the URL alone. Sockets skip `lookup` for a literal address. */
  check(url: URL): void {
    const host = url.hostname.replace(/^\[|\]$/g, '')
    if (!/^(http|ws)s?:$/.test(url.protocol)) this.#refuse(url.protocol)
    if (isIP(host)) {
      if (!isAllowedAddress(this.policy, host)) this.#refuse(host)
    } else if (this.policy !== 'any' && (host === 'localhost') !== (this.policy === 'loopback')) {
      this.#refuse(host)
    }
    if (this.policy === 'public' && !['', '80', '443'].includes(url.port)) this.#refuse(url.host)
  }

  /** Judges the addresses that the socket will use, so a name cannot change between check and use. */
  readonly lookup: LookupFunction = (hostname, options, done) => {
    dns.lookup(hostname, { ...options, all: true }, (error, addresses) => {
      const [first] = addresses ?? []
      if (error || !first) done(error ?? new Error(`${hostname} has no address`), '')
      else if (addresses.some(({ address }) => !isAllowedAddress(this.policy, address)))
        done(this.#refusal(hostname), '')
      else if (options.all) done(null, addresses)
      else done(null, first.address, first.family)
    })
  }

  #refuse(target: string): never {
    throw this.#refusal(target)
  }

  #refusal(target: string): ForbiddenAddressError {
    return new ForbiddenAddressError(
      this.policy === 'loopback'
        ? `${target} is not on this machine. Set OUTBOUND_HOSTS=any to reach other hosts.`
        : `${target} is not a public web address.`,
    )
  }
}
