import type { domain } from '@aloft/api/provisioner'
import { lockForTransaction } from '@aloft/database'
import { DAY_MS } from '@aloft/pacing'
import { HttpError } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { z } from 'zod'
import { type AuditEntry, recordAudit } from '../audit/audit-log.js'
import type { Actor, Pds, Tables } from '../db/tables.js'
import type { Fleet } from '../fleet/fleet.js'
import type { PdsClients } from '../pds/clients.js'
import { addClaim, type Claim, claimsOf, dropClaim, settleClaim } from './claims.js'
import { type Dns, DnsError } from './dns.js'
import {
  challengeRecord,
  type DnsRecord,
  isWithin,
  parseDomain,
  proofRecord,
  routingRecords,
} from './names.js'
import { type CheckedDomain, withRecordsChecked } from './record-check.js'

const MAX_DOMAINS = 5
const WATCH_PENDING_MS = 7 * DAY_MS

export type Domain = z.output<typeof domain>

export interface DomainPolicy {
  operatorDomain: string | undefined
  hostnamesNeedProof: boolean
}

/** The names that customers bring: a domain for handles, or the hostname of the PDS itself. */
export class Domains {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly fleet: Fleet,
    private readonly clients: PdsClients,
    private readonly dns: Dns,
    private readonly policy: DomainPolicy,
  ) {}

  async list(pds: Pds): Promise<Domain[]> {
    return (await claimsOf(this.db, pds.id)).map((claim) => this.#viewOf(pds, claim))
  }

  async add(pds: Pds, input: string): Promise<Domain> {
    const { id, hostname, driver, status } = pds
    const domain = parseDomain(input)
    if (driver === 'remote' || status === 'deleted')
      throw new HttpError(409, 'NotSupported', 'This PDS cannot take a custom domain.')
    await this.db.transaction().execute(async (trx) => {
      await lockForTransaction(trx, `domains of ${id}`)
      const claimed = (await claimsOf(trx, id)).map((claim) => claim.domain)
      if (claimed.includes(domain)) return
      const others = claimed.filter((name) => name !== hostname)
      if (others.length >= MAX_DOMAINS)
        throw new HttpError(409, 'TooManyDomains', `A PDS can have ${MAX_DOMAINS} custom domains.`)
      // The PDS judges a handle by the first of its domains that fits, so none may hide another.
      const overlap =
        [this.policy.operatorDomain, hostname].find((name) => name && isWithin(domain, name)) ??
        others.find((name) => isWithin(domain, name) || isWithin(name, domain))
      if (overlap)
        throw new HttpError(400, 'InvalidDomain', `${domain} overlaps ${overlap}, which is in use.`)
      await addClaim(trx, id, domain)
      await recordAudit(trx, entry(id, 'owner', 'add', domain, `Added ${domain}, to be proven`))
    })
    return this.#viewOf(pds, await this.#claim(pds, domain))
  }

  async verify(pds: Pds, domain: string): Promise<CheckedDomain> {
    const claim = await this.#claim(pds, domain)
    if (!claim.verifiedAt) await this.#check(pds, claim)
    await this.#apply(pds)
    return withRecordsChecked(this.dns, this.#viewOf(pds, await this.#claim(pds, domain)))
  }

  /** The operator may free a domain whatever uses it, as when it has changed hands. */
  async remove(pds: Pds, domain: string, actor: Actor): Promise<void> {
    const claim = await this.#claim(pds, domain)
    if (domain === pds.hostname)
      throw new HttpError(409, 'DomainInUse', `${domain} is the permanent hostname of your PDS.`)
    if (claim.verifiedAt && actor === 'owner') await this.#requireUnused(pds, domain)
    await dropClaim(this.db, claim)
    await recordAudit(this.db, entry(pds.id, actor, 'remove', domain, `Removed ${domain}`))
    await this.#apply(pds)
  }

  /** Why the PDS may not be deployed yet, if its hostname has still to be proven. */
  async holdReason(pds: Pds): Promise<string | undefined> {
    const { id, hostname, url, status } = pds
    const { operatorDomain, hostnamesNeedProof } = this.policy
    if (url || status === 'deleted') return undefined
    if (!hostnamesNeedProof || !operatorDomain || isWithin(hostname, operatorDomain))
      return undefined
    await addClaim(this.db, id, hostname)
    const { verifiedAt, token } = await this.#claim(pds, hostname)
    if (verifiedAt) return undefined
    const records = this.#requiredRecords(pds, hostname, token).map(
      ({ type, name, value }) => `a ${type} record named ${name} with the value ${value}`,
    )
    return `Your PDS starts once you prove that ${hostname} is yours: add ${records.join(', and ')}.`
  }

  /** Looks up what is pending, so that nobody has to wait at the dashboard for DNS to spread. */
  async keepUp(pds: Pds): Promise<void> {
    for (const claim of await claimsOf(this.db, pds.id)) {
      const isWatched =
        claim.domain === pds.hostname || Date.now() - Number(claim.createdAt) < WATCH_PENDING_MS
      if (!claim.verifiedAt && isWatched) await this.#check(pds, claim)
    }
    await this.#apply(pds)
  }

  async #check(pds: Pds, claim: Claim): Promise<void> {
    const { id, hostname } = pds
    const { domain, token } = claim
    let problem: string | null = null
    for (const record of this.#requiredRecords(pds, domain, token))
      problem ??= await this.#dnsProblem(record)
    await this.db.transaction().execute(async (trx) => {
      if (await settleClaim(trx, claim, problem))
        await recordAudit(trx, entry(id, 'system', 'verify', domain, `DNS proved ${domain}`))
    })
    if (!problem && domain === hostname) await this.fleet.reconsider(id)
  }

  /** Those without which the domain is not used. Only on Kubernetes do certificates depend on DNS-01. */
  #requiredRecords({ driver }: Pds, domain: string, token: string): DnsRecord[] {
    const { operatorDomain } = this.policy
    const proof = proofRecord(domain, token)
    if (driver !== 'kubernetes' || !operatorDomain) return [proof]
    return [proof, challengeRecord(domain, operatorDomain)]
  }

  async #dnsProblem({ type, name, value }: DnsRecord): Promise<string | null> {
    try {
      const records =
        type === 'TXT'
          ? await this.dns.txt(name)
          : (await this.dns.aliases(name)).map((target) => target.toLowerCase())
      if (records.includes(value)) return null
      return records.length > 0
        ? `${name} has a ${type} record, but not with the value ${value}.`
        : `${name} has no ${type} record yet. A new record can take an hour to be seen.`
    } catch (error) {
      if (error instanceof DnsError) return error.message
      throw error
    }
  }

  /** Gives the PDS exactly the domains that are proven. */
  async #apply(pds: Pds): Promise<void> {
    const customDomains = (await claimsOf(this.db, pds.id))
      .filter(({ domain, verifiedAt }) => verifiedAt && domain !== pds.hostname)
      .map(({ domain }) => domain)
    if (pds.status !== 'deleted' && customDomains.join() !== pds.customDomains.join())
      await this.fleet.adjust(pds.id, { customDomains })
  }

  async #requireUnused(pds: Pds, domain: string): Promise<void> {
    for await (const { handle } of (await this.clients.open(pds)).accounts()) {
      if (handle.slice(handle.indexOf('.') + 1) !== domain) continue
      const message = `${handle} would stop working. Change the handles under ${domain} first.`
      throw new HttpError(409, 'DomainInUse', message)
    }
  }

  async #claim({ id }: Pds, domain: string): Promise<Claim> {
    const claim = (await claimsOf(this.db, id)).find((claim) => claim.domain === domain)
    if (!claim) throw new HttpError(404, 'DomainNotFound', 'You have not added that domain.')
    return claim
  }

  #viewOf(pds: Pds, { serviceId: _, token, ...claim }: Claim): Domain {
    const { hostname, username } = pds
    const isHostname = claim.domain === hostname
    // Every name under the operator's domain leads to the operator's servers.
    const target = isHostname ? `${username}.${this.policy.operatorDomain}` : hostname
    return {
      ...claim,
      status: claim.verifiedAt ? 'verified' : 'pending',
      isHostname,
      records: [
        ...this.#requiredRecords(pds, claim.domain, token),
        ...routingRecords(claim.domain, isHostname, target),
      ],
    }
  }
}

function entry(
  serviceId: string,
  actor: Actor,
  verb: string,
  subject: string,
  summary: string,
): AuditEntry {
  return { serviceId, actor, action: `domain.${verb}`, subject, summary }
}
