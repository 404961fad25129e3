import { join } from 'node:path'
import { findRedis, localPostgres, localRedis, type StoreOptions } from '@aloft/local-stores'
import { pdsProcess } from '@aloft/pds'
import type { ChildSpec } from '@aloft/processes'
import { backupStoreOf, type NetworkState } from './data-dir.js'
import {
  OPEN_HANDLE_DOMAIN,
  type PartName,
  PORT_OFFSETS,
  type StandIn,
  selectParts,
} from './layout.js'
import type { NameServerOptions } from './name-server.js'

type Env = ChildSpec['env']

/** The parts to start. One that a setting replaces is left out, and so is Redis where there is none. */
export function partsFor(only: string | undefined, env: Env): PartName[] {
  if (env.STRIPE_SECRET_KEY && !env.STRIPE_WEBHOOK_SECRET) {
    throw new Error(
      'STRIPE_WEBHOOK_SECRET is not set: expected the signing secret that goes with STRIPE_SECRET_KEY',
    )
  }
  const replaced = {
    postgres: env.DATABASE_URL,
    redis: env.REDIS_URL || !findRedis(env.PATH),
    plc: env.PLC_URL || env.RELAY_PLC_HOST,
    stripe: env.STRIPE_SECRET_KEY,
  }
  return selectParts(
    only,
    Object.entries(replaced).flatMap(([part, by]) => (by ? [part as PartName] : [])),
  )
}

export interface Plan {
  specs: Record<Exclude<PartName, StandIn>, ChildSpec>
  standIns(names: StandIn[]): ChildSpec
  urls: Partial<Record<PartName, string>>
  plcIsExternal: boolean
  queue: 'redis' | 'postgres'
  adminPassword: string
  dnsServers: string[]
  nameServer(parts: PartName[]): NameServerOptions
}

/** How each part is run. The caller's settings pass through, except those that wire the parts together. */
export function planNetwork(dir: string, state: NetworkState, callerEnv: Env): Plan {
  const { port, secrets, pds } = state
  const env = Object.fromEntries(Object.entries(callerEnv).filter(([, value]) => value?.trim()))
  const portOf = (name: keyof typeof PORT_OFFSETS): number => port + PORT_OFFSETS[name]
  const address = (name: keyof typeof PORT_OFFSETS): string => `127.0.0.1:${portOf(name)}`
  const url = (name: PartName): string => `http://localhost:${portOf(name)}`
  const logFile = (name: string): string => join(dir, 'logs', `${name}.log`)
  const store = (name: 'postgres' | 'redis'): StoreOptions => ({
    dataDir: dir,
    port: portOf(name),
    password: secrets[name],
    logFile: logFile(name),
  })

  const postgres = localPostgres(store('postgres'))
  const redisProgram = findRedis(env.PATH)
  const redis = localRedis(redisProgram ?? '', store('redis'))
  const plcUrl = env.PLC_URL ?? env.RELAY_PLC_HOST ?? url('plc')
  const adminPasswords =
    env.RELAY_ADMIN_PASSWORD ?? env.RELAY_ADMIN_KEY ?? env.ADMIN_PASSWORD ?? secrets.admin
  const shared = {
    OUTBOUND_HOSTS: 'loopback',
    DNS_SERVERS: address('names'),
    PDS_DOMAIN: 'aloft.test',
    AUTH_ATTEMPTS_PER_MINUTE: '600',
    DATABASE_URL: postgres.url,
    REDIS_URL: redisProgram && redis.url,
    SMTP_URL: `smtp://${address('smtp')}`,
    STRIPE_API_URL: env.STRIPE_SECRET_KEY ? undefined : `http://${address('stripe')}`,
    STRIPE_SECRET_KEY: `sk_test_${secrets.stripe}`,
    STRIPE_WEBHOOK_SECRET: `whsec_${secrets.webhook}`,
    RELAY_PERSIST_DIR: join(dir, 'relay'),
    ...env,
    ALOFT_ENV: 'development',
    ADMIN_PASSWORD: adminPasswords,
    IDENTITY_SECRET: secrets.identity,
    PUBLIC_URL: url('gateway'),
    BILLING_URL: url('billing'),
    PROVISIONER_URL: url('provisioner'),
    RELAY_URL: url('relay'),
    INDEXER_URL: url('indexer'),
    PLC_URL: plcUrl,
    METRICS_LISTEN: undefined,
    RELAY_METRICS_LISTEN: undefined,
  }
  const service = (name: PartName, project: string, own: Env = {}): ChildSpec => ({
    name,
    module: new URL(import.meta.resolve(`@aloft/${project}/main`)),
    logFile: logFile(name),
    env: { ...shared, LISTEN: address(name), ...own },
  })

  const standIns: Record<StandIn, Env> = {
    plc: { PLC_PORT: String(portOf('plc')) },
    mail: { LISTEN: address('mail'), SMTP_LISTEN: address('smtp'), MAIL_DIR: join(dir, 'mail') },
    stripe: {
      LISTEN: address('stripe'),
      SANDBOX_FILE: join(dir, 'stripe.json'),
      WEBHOOK_URL: `${url('billing')}/api/webhooks`,
    },
  }
  const specs = {
    postgres: postgres.spec,
    redis: redis.spec,
    gateway: service('gateway', 'gateway', {
      SESSION_SECRET: secrets.session,
    }),
    billing: service('billing', 'billing'),
    provisioner: service('provisioner', 'provisioner', {
      SECRETS_KEY: secrets.vault,
      PDS_DATA_DIR: join(dir, 'customers'),
      PDS_FIRST_PORT: String(portOf('customers')),
      PDS_PORT_COUNT: env.PDS_PORT_COUNT ?? '100',
      PDS_ROUTER_LISTEN: address('router'),
      BACKUP_DIR: join(dir, 'backups'),
      ...backupStoreOf(state, env),
    }),
    relay: service('relay', 'relay'),
    indexer: service('indexer', 'indexer', {
      INDEXER_RELAY_URL: env.INDEXER_RELAY_URL ?? url('relay'),
    }),
    pds: pdsProcess('pds', logFile('pds'), {
      port: portOf('pds'),
      dataDir: join(dir, 'pds'),
      handleDomain: OPEN_HANDLE_DOMAIN,
      plcUrl,
      inviteRequired: false,
      secrets: pds,
      mail: { smtpUrl: shared.SMTP_URL, from: 'noreply@demo.test' },
    }),
  }
  const { DNS_SERVERS, OUTBOUND_HOSTS } = shared
  specs.pds.env = { ...specs.pds.env, DNS_SERVERS, OUTBOUND_HOSTS }
  const served = [
    'gateway',
    'billing',
    'provisioner',
    'relay',
    'indexer',
    'pds',
    'stripe',
    'mail',
  ] as const
  return {
    specs,
    standIns: (names) => ({
      name: names.join(', '),
      module: new URL('./stand-ins-main.js', import.meta.url),
      logFile: logFile('stand-ins'),
      env: { ...shared, STAND_INS: JSON.stringify(names.map((name) => [name, standIns[name]])) },
    }),
    urls: { ...Object.fromEntries(served.map((name) => [name, url(name)])), plc: plcUrl },
    plcIsExternal: plcUrl !== url('plc'),
    queue: shared.REDIS_URL ? 'redis' : 'postgres',
    adminPassword: adminPasswords.split(',')[0]?.trim() ?? '',
    dnsServers: DNS_SERVERS.split(',').map((server) => server.trim()),
    nameServer: (parts) => ({
      port: portOf('names'),
      dataDir: dir,
      forwards: OUTBOUND_HOSTS !== 'loopback',
      portOfHandle(handle) {
        if (handle.endsWith(OPEN_HANDLE_DOMAIN))
          return parts.includes('pds') ? portOf('pds') : undefined
        return parts.includes('provisioner') ? portOf('router') : undefined
      },
    }),
  }
}
