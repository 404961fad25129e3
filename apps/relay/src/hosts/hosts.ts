import type { HostAddress } from '@aloft/network'
import type { Kysely, Selectable } from 'kysely'
import type { HostStatus, Tables } from '../db/schema.js'
import { Progress } from './progress.js'

export interface Host extends HostAddress {
  id: number
  status: HostStatus
  progress: Progress
  lastError?: string
  /** Since the relay started, by reason. */
  drops: Record<string, number>
}

/** Every known host, in memory. The checkpoint saves the `changed` ones. */
export class Hosts {
  readonly byName = new Map<string, Host>()
  readonly byId = new Map<number, Host>()
  readonly changed = new Set<Host>()

  private constructor(private readonly db: Kysely<Tables>) {}

  static async load(db: Kysely<Tables>): Promise<Hosts> {
    const hosts = new Hosts(db)
    for (const row of await db.selectFrom('hosts').selectAll().orderBy('id').execute())
      hosts.#remember(row)
    return hosts
  }

  async add({ hostname, tls }: HostAddress, accountLimit?: number): Promise<Host> {
    const row = await this.db
      .insertInto('hosts')
      .values({ hostname, tls, accountLimit })
      .onConflict((conflict) => conflict.column('hostname').doUpdateSet({ hostname, accountLimit }))
      .returningAll()
      .executeTakeFirstOrThrow()
    return this.byId.get(row.id) ?? this.#remember(row)
  }

  setStatus(host: Host, status: HostStatus): void {
    host.status = status
    this.changed.add(host)
  }

  #remember({
    id,
    hostname,
    tls,
    status,
    cursor,
    finishedAhead,
  }: Selectable<Tables['hosts']>): Host {
    const host = {
      id,
      hostname,
      tls,
      status,
      progress: new Progress(cursor, finishedAhead),
      drops: {},
    }
    this.byName.set(hostname, host)
    this.byId.set(id, host)
    return host
  }
}
