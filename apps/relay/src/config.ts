import { databaseSettings } from '@aloft/database'
import { networkSettings, requireGuardInProduction } from '@aloft/network'
import { queueSettings } from '@aloft/queue'
import { type Aliases, setting, shellSettings } from '@aloft/service'
import { z } from 'zod'

export const USER_AGENT = 'aloft (atproto-relay)'

export const settings = z
  .object({
    ...shellSettings(2470),
    ...databaseSettings,
    ...queueSettings,
    ...networkSettings,
    RELAY_PERSIST_DIR: setting.text('a folder for the event log'),
    /** How far back a consumer can resume. */
    RELAY_REPLAY_WINDOW: setting.duration().prefault('72h'),
    /** The log is cut to this size even within the window. */
    RELAY_PERSIST_BYTES: setting.integer(64 << 20).optional(),
    /** Accounts kept in memory, each with its key. */
    RELAY_IDENT_CACHE_SIZE: setting.integer(1).prefault('250000'),
    /** Checks signatures but not ops, for hosts that predate `prevData`. */
    RELAY_LENIENT_SYNC_VALIDATION: setting.flag().prefault('false'),
    /** For a host that is neither ours nor trusted. Its event rates follow from its limit. */
    RELAY_DEFAULT_ACCOUNT_LIMIT: setting.integer(0, 2 ** 31 - 1).prefault('100'),
    RELAY_NEW_HOSTS_PER_DAY_LIMIT: setting.integer(0).prefault('50'),
    /** Exact names, or suffixes after `*`. Judged once, when a host is added. */
    RELAY_TRUSTED_DOMAINS: setting.list().prefault('*.host.bsky.network'),
    RELAY_DISABLE_REQUEST_CRAWL: setting.flag().prefault('false'),
    RELAY_ALLOW_INSECURE_HOSTS: setting.flag().prefault('false'),
    /** `off` lifts the limits on each host's events. */
    RELAY_RATE_LIMITS: setting.flag().prefault('on'),
  })
  .superRefine(requireGuardInProduction)

export type Settings = z.output<typeof settings>

/** The names that indigo's relay gives the same settings. */
export const aliases: Aliases = {
  ADMIN_PASSWORD: ['RELAY_ADMIN_PASSWORD', 'RELAY_ADMIN_KEY'],
  LISTEN: ['RELAY_API_BIND', 'RELAY_API_LISTEN'],
  METRICS_LISTEN: ['RELAY_METRICS_LISTEN'],
  LOG_LEVEL: ['RELAY_LOG_LEVEL'],
  PLC_URL: ['RELAY_PLC_HOST', 'ATP_PLC_HOST'],
  RELAY_DEFAULT_ACCOUNT_LIMIT: ['RELAY_DEFAULT_REPO_LIMIT'],
}
