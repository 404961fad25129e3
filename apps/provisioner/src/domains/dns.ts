import { isIP, type LookupFunction } from 'node:net'
import { ForbiddenAddressError, OutboundGuard, type OutboundPolicy } from '@aloft/network'
import { addressRecords, aliasRecords, txtRecords } from '@aloft/network/dns'

/** DNS could not say. That is not the same as saying that there is no record. */
export class DnsError extends Error {
  override name = 'DnsError'
}

/** Asks name servers directly, so that the hosts file cannot show us what others do not see. */
export class Dns {
  constructor(
    private readonly servers: string[] | undefined,
    private readonly policy: OutboundPolicy,
  ) {}

  txt(name: string): Promise<string[]> {
    return this.#ask(txtRecords, name)
  }

  aliases(name: string): Promise<string[]> {
    return this.#ask(aliasRecords, name)
  }

  async addresses(name: string): Promise<string[]> {
    return name === 'localhost' ? ['127.0.0.1'] : this.#ask(addressRecords, name)
  }

  async #ask(records: typeof txtRecords, name: string): Promise<string[]> {
    if (!this.servers && this.policy === 'loopback')
      throw new DnsError('This network asks no name server until its operator sets DNS_SERVERS.')
    try {
      return await records(name, { servers: this.servers, timeoutMs: 1_000 })
    } catch (cause) {
      throw new DnsError(`DNS gave no answer about ${name}.`, { cause })
    }
  }
}

/** The outbound guard, connecting by the same answers that the health check reports. */
export class DnsGuard extends OutboundGuard {
  constructor(
    policy: OutboundPolicy,
    private readonly dns: Dns,
    allowedRanges?: string[],
  ) {
    super(policy, { allowedRanges })
  }

  async allowedAddresses(name: string): Promise<[string, ...string[]]> {
    const [first, ...others] = await this.dns.addresses(name)
    if (!first)
      throw Object.assign(new Error(`${name} has no IP address in DNS.`), { code: 'ENOTFOUND' })
    if ([first, ...others].every((address) => this.allows(address))) return [first, ...others]
    throw new ForbiddenAddressError(`${name} points to an IP address that the public cannot reach.`)
  }

  override readonly lookup: LookupFunction = (name, options, done) => {
    this.allowedAddresses(name).then(
      (addresses) => {
        const all = addresses.map((address) => ({ address, family: isIP(address) }))
        if (options.all) done(null, all)
        else done(null, addresses[0], isIP(addresses[0]))
      },
      (error) => done(error, ''),
    )
  }
}
