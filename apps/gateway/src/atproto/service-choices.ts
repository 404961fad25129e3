import { SettingsError } from '@aloft/service'
import {
  type Detection,
  type Hints,
  parseServicesFile,
  ServiceDirectory,
} from '@aloft/service-directory'
import { readTextFile } from '@aloft/text/file'
import type { Kysely } from 'kysely'
import { LRUCache } from 'lru-cache'
import { z } from 'zod'
import type { Tables } from '../db/tables.js'
import type { Atmosphere } from './atmosphere.js'

const RKEY = 'self'
const choiceRecord = z.object({ service: z.string() })

/** Which app each person uses. A customer's choice is private, unless they publish it in their repo. */
export class ServiceChoices {
  readonly #hints = new LRUCache<string, Hints>({
    max: 10_000,
    ttl: 5 * 60_000,
    ignoreFetchAbort: true,
    fetchMethod: (subject) => this.#lookUp(subject),
  })

  constructor(
    private readonly db: Kysely<Tables>,
    readonly directory: ServiceDirectory,
    private readonly atmosphere: () => Promise<Atmosphere>,
  ) {}

  async of(customerId: string): Promise<string | undefined> {
    const row = await this.db
      .selectFrom('serviceChoices')
      .select('serviceId')
      .where('customerId', '=', customerId)
      .executeTakeFirst()
    return row && this.directory.get(row.serviceId)?.id
  }

  async save(customerId: string, serviceId: string | null): Promise<void> {
    const query = serviceId
      ? this.db
          .insertInto('serviceChoices')
          .values({ customerId, serviceId })
          .onConflict((conflict) => conflict.column('customerId').doUpdateSet({ serviceId }))
      : this.db.deleteFrom('serviceChoices').where('customerId', '=', customerId)
    await query.execute()
  }

  async publish(
    { did, handle }: { did: string; handle: string | null },
    service: string | null,
  ): Promise<void> {
    const { client, permissions } = await this.atmosphere()
    const collection = permissions.choiceCollection
    const record = service ? { $type: collection, service } : undefined
    await client.act(
      did,
      'choice',
      `/xrpc/com.atproto.repo.${record ? 'putRecord' : 'deleteRecord'}`,
      {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ repo: did, collection, rkey: RKEY, record }),
      },
    )
    for (const subject of [did, handle ?? did]) this.#hints.delete(subject)
  }

  /** An account that cannot be looked up just now gets the default. */
  async detect(subject: string): Promise<Detection> {
    return this.directory.detect(await this.#hints.fetch(subject).catch(() => undefined))
  }

  async #lookUp(subject: string): Promise<Hints> {
    const { resolver, permissions } = await this.atmosphere()
    const account = await resolver.account(subject)
    const [issuer, record] = await Promise.all([
      resolver.issuerOf(account.pds).catch(() => undefined),
      resolver.record(account, permissions.choiceCollection, RKEY).catch(() => undefined),
    ])
    return { choice: choiceRecord.safeParse(record).data?.service, issuer, pds: account.pds }
  }
}

/** The built-in apps, and those of the operator's file. */
export function readDirectory(file?: string): ServiceDirectory {
  try {
    return new ServiceDirectory(file ? parseServicesFile(readTextFile(file), file) : [])
  } catch (cause) {
    throw new SettingsError('SERVICES_FILE is invalid', { cause })
  }
}
