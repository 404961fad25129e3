import { lockForTransaction } from '@aloft/database'
import type { HostAddress } from '@aloft/network'
import { DAY_MS } from '@aloft/pacing'
import { type Kysely, type Selectable, sql } from 'kysely'
import type { Account } from '../accounts/accounts.js'
import type { Settings } from '../config.js'
import type { Tables } from '../db/schema.js'

import { Progress } from './progress.js'

const TRUSTED_ACCOUNT_LIMIT = 10_000_000

/** `accountCount` is of accounts that are not deleted, and `throttledCount` of those over the limit. */
export interface Host extends Omit<Selectable<Tables['hosts']>, 'cursor' | 'finishedAhead'> {
  progress: Progress
  // The rest is known only since the relay's start.
  lastError?: string
  /** When the newest event was taken. */
  lastEventAt?: number
  /** The sum of `forwarded`, `waiting`, `importedCommits` and `drops`. */
  eventsSeen: number
  forwarded: number
  waiting: number
  /** Forwarded commits whose ops could not be inverted. */
  unproven: number
  /** Commits that accounts brought along from their last host. They are not forwarded. */
  importedCommits: number
  /** Times that its `seq` went back without notice. */
  renumberings: number
  /** Valid commits that did not follow the last one we saw. */
  chainBreaks: number
  drops: Record<string, number>
}

export type HostChange = Partial<
  Pick<
    Host,
    | 'status'
    | 'progress'
    | 'accountLimit'
    | 'limitByAdmin'
    | 'planRevision'
    | 'alertsSilenced'
    | 'alertedAt'
    | 'firstRead'
    | 'lastEventTime'
  >
>

/** What another relay's list says of a host. */
export interface Listing {
  cursor?: number
  accountCount?: number
}

type HostSettings = Pick<Settings, 'RELAY_DEFAULT_ACCOUNT_LIMIT' | 'RELAY_TRUSTED_DOMAINS'>

/** Every known host and banned domain, in memory. The checkpoint saves the `changed` hosts. */
export class Hosts {
  readonly byName = new Map<string, Host>()
  readonly byId = new Map<number, Host>()
  readonly changed = new Set<Host>()
  readonly bannedDomains = new Set<string>()

  private constructor(
    private readonly db: Kysely<Tables>,
    private readonly settings: HostSettings,
  ) {}

  static async load(db: Kysely<Tables>, settings: HostSettings): Promise<Hosts> {
    const hosts = new Hosts(db, settings)
    for (const row of await db.selectFrom('hosts').selectAll().orderBy('id').execute())
      hosts.#remember(row)
    for (const { domain } of await db.selectFrom('domainBans').selectAll().execute())
      hosts.bannedDomains.add(domain)
    return hosts
  }

  /** `undefined` if the public has already added its quota of hosts in the last day. */
  async add(
    { hostname, tls }: HostAddress,
    options: Listing & { accountLimit?: number; withinDailyQuota?: number },
  ): Promise<Host | undefined> {
    const trusted = this.settings.RELAY_TRUSTED_DOMAINS.some((pattern) =>
      pattern.startsWith('*') ? hostname.endsWith(pattern.slice(1)) : hostname === pattern,
    )
    const accountLimit =
      options.accountLimit ??
      Math.max(
        trusted ? TRUSTED_ACCOUNT_LIMIT : this.settings.RELAY_DEFAULT_ACCOUNT_LIMIT,
        limitFor(options.accountCount),
      )
    const quota = trusted ? undefined : options.withinDailyQuota
    const row = await this.db.transaction().execute(async (trx) => {
      await lockForTransaction(trx, 'relay hosts')
      const known = await trx
        .selectFrom('hosts')
        .selectAll()
        .where('hostname', '=', hostname)
        .executeTakeFirst()
      if (known) return known
      const today = trx
        .selectFrom('hosts')
        .select('id')
        .where('fromPublic', '=', true)
        .where('createdAt', '>', new Date(Date.now() - DAY_MS))
      if (quota !== undefined && (await today.execute()).length >= quota) return undefined
      return trx
        .insertInto('hosts')
        .values({
          hostname,
          tls,
          trusted,
          accountLimit,
          cursor: options.cursor,
          firstRead: !options.cursor,
          fromPublic: quota !== undefined,
        })
        .returningAll()
        .executeTakeFirstOrThrow()
    })
    return row && (this.byId.get(row.id) ?? this.#remember(row))
  }

  update(host: Host, change: HostChange): void {
    this.changed.add(Object.assign(host, change))
  }

  /** Adds an account to its host's counts, or takes it away. */
  count(account: Account | undefined, change: 1 | -1): void {
    const host = account && account.status !== 'deleted' && this.byId.get(account.hostId)
    if (!host) return
    host.accountCount += change
    if (account.localStatus === 'throttled') host.throttledCount += change
    this.changed.add(host)
  }

  isDomainBanned(hostname: string): boolean {
    const labels = hostname.split('.')
    return labels.some((_, at) => this.bannedDomains.has(labels.slice(at).join('.')))
  }

  async setDomainBan(domain: string, banned: boolean): Promise<void> {
    if (banned)
      await this.db
        .insertInto('domainBans')
        .values({ domain })
        .onConflict((conflict) => conflict.doNothing())
        .execute()
    else await this.db.deleteFrom('domainBans').where('domain', '=', domain).execute()
    this.bannedDomains[banned ? 'add' : 'delete'](domain)
  }

  #remember({ cursor, finishedAhead, ...row }: Selectable<Tables['hosts']>): Host {
    const progress = new Progress(cursor, finishedAhead)
    const counts = { eventsSeen: 0, forwarded: 0, waiting: 0, unproven: 0, renumberings: 0 }
    const host = { ...row, progress, ...counts, importedCommits: 0, chainBreaks: 0, drops: {} }
    this.byName.set(host.hostname, host)
    this.byId.set(host.id, host)
    return host
  }
}

/** Takes the hosts as they are now, and returns the step that saves them. */
export function hostSaver(hosts: Host[]): (trx: Kysely<Tables>) => Promise<unknown> {
  const rows = JSON.stringify(
    hosts.map((host) => ({
      id: host.id,
      status: host.status,
      cursor: host.progress.cursor,
      finished_ahead: host.progress.finishedAhead,
      account_limit: host.accountLimit,
      account_count: host.accountCount,
      throttled_count: host.throttledCount,
      limit_by_admin: host.limitByAdmin,
      plan_revision: host.planRevision,
      alerts_silenced: host.alertsSilenced,
      alerted_at: host.alertedAt,
      first_read: host.firstRead,
      last_event_time: host.lastEventTime,
    })),
  )
  const columns = sql`status, cursor, finished_ahead, account_limit, account_count, throttled_count,
    limit_by_admin, plan_revision, alerts_silenced, alerted_at, first_read, last_event_time`
  return (trx) =>
    sql`
      update hosts set (${columns}) = (select ${columns} from (select saved.*) as latest)
      from jsonb_populate_recordset(null::hosts, ${rows}) as saved
      where hosts.id = saved.id`.execute(trx)
}

/** A limit for a host that has this many accounts already, with room to grow. */
export function limitFor(accountCount = 0): number {
  return Math.min(2 * accountCount, TRUSTED_ACCOUNT_LIMIT)
}

export function roomForAccounts({ accountLimit, accountCount, throttledCount }: Host): number {
  return Math.max(0, accountLimit - (accountCount - throttledCount))
}
