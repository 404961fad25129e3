import { ApiClient } from '@aloft/api'
import { openDatabase } from '@aloft/database'
import { Mailer } from '@aloft/mail'
import { HOUR_MS } from '@aloft/pacing'
import {
  type App,
  Readings,
  type Repeating,
  repeat,
  type Service,
  type Shell,
} from '@aloft/service'
import helmet from '@fastify/helmet'
import type { Kysely } from 'kysely'
import { Accounts } from './accounts/accounts.js'
import { AccountMail } from './accounts/mail.js'
import { refuseCrossSiteWrites, trustedOrigins } from './accounts/origin.js'
import { pruneAccounts } from './accounts/prune.js'
import { reencryptSecondFactors } from './accounts/second-factor.js'
import type { Atmosphere } from './atproto/atmosphere.js'
import { Links } from './atproto/links.js'
import { readDirectory, ServiceChoices } from './atproto/service-choices.js'
import { requiresConfirmation, type Settings, settings } from './config.js'
import { AddressNotices } from './customers/address-notices.js'
import { Customers } from './customers/customers.js'
import { migrations } from './db/migrations.js'
import { accountsDb, type Tables } from './db/tables.js'
import { LiveView } from './network/live-view.js'
import { Operators } from './operators/operators.js'
import { type AccountParts, addAccountRoutes } from './routes/account.js'
import { addAppRoutes } from './routes/apps.js'
import { addAuthRoutes } from './routes/auth.js'
import { parseDeclaredBodies } from './routes/bodies.js'
import { documentGateway } from './routes/documentation.js'
import { sessionGuards } from './routes/guards.js'
import { addHandleRoutes } from './routes/handles.js'
import { enforceLimits } from './routes/limits.js'
import { addLiveViewRoute } from './routes/network.js'
import { addOperatorRoutes } from './routes/operators.js'
import { addPermissionRoutes } from './routes/permissions.js'
import { addProxyRoutes } from './routes/proxy.js'
import { brandOf } from './web/brand.js'
import { addWebApp } from './web/pages.js'
import { addReferencePage } from './web/reference.js'

const POLL_MS = 5_000
const SERVICE_TIMEOUT_MS = 30_000

export const gateway: Service<Settings> = {
  name: 'gateway',
  settings,
  async build(config, shell) {
    const { app, log, defer, documentation } = shell
    const { PUBLIC_URL: publicUrl, AUTH_ATTEMPTS_PER_MINUTE: attemptsPerMinute } = config
    const origins = trustedOrigins(publicUrl)
    const brand = brandOf(config)
    const urls = {
      billing: config.BILLING_URL,
      provisioner: config.PROVISIONER_URL,
      relay: config.RELAY_URL,
      indexer: config.INDEXER_URL,
    }

    const { db: database } = await openDatabase(shell, config, 'gateway', migrations)
    const db = database as Kysely<Tables>
    const parts = await openAccounts(shell, config, database, origins)
    const { accounts, mail } = parts
    const links = new Links(db, accounts)
    const operators = new Operators(parts.db)

    let opened: Promise<Atmosphere> | undefined
    function atmosphere(): Promise<Atmosphere> {
      opened ??= import('./atproto/atmosphere.js').then(({ openAtmosphere }) =>
        openAtmosphere(config, db),
      )
      return opened
    }
    defer(() => opened?.then(({ close }) => close()))
    const choices = new ServiceChoices(db, readDirectory(config.SERVICES_FILE), atmosphere)

    await app.register(helmet, {
      referrerPolicy: { policy: 'same-origin' },
      strictTransportSecurity: publicUrl.startsWith('https:'),
    })
    await enforceLimits(app)
    app.addHook('onRequest', refuseCrossSiteWrites(origins))
    parseDeclaredBodies(app)
    Object.assign(app.guards, sessionGuards(accounts, operators))

    addAuthRoutes(app, accounts, attemptsPerMinute)
    await app.register(async (uncached: App) => {
      uncached.addHook('onRequest', async (_request, reply) => {
        reply.header('cache-control', 'no-store')
      })
      addHandleRoutes(uncached, { accounts, links, mail, atmosphere, origins, attemptsPerMinute })
      addAccountRoutes(uncached, parts)
      addAppRoutes(uncached, links, choices)
      addPermissionRoutes(uncached, links, atmosphere)
      addOperatorRoutes(uncached, operators, config.ADMIN_PASSWORD)
    })
    if (urls.relay) await addLiveViewRoute(app, new LiveView(`${urls.relay}/subscribe`, log))
    await addProxyRoutes(app, {
      urls,
      identitySecret: config.IDENTITY_SECRET,
      adminPassword: config.ADMIN_PASSWORD[0] ?? '',
      confirm: (request, password) => accounts.confirm(request, password),
    })
    await addWebApp(app, brand, config.ALOFT_ENV === 'development')
    addReferencePage(app, brand)
    documentGateway(documentation, brand, urls)
  },
}

/** Customers' accounts, and the work on them that recurs. */
async function openAccounts(
  { log, metrics, defer }: Shell,
  config: Settings,
  database: Kysely<unknown>,
  origins: string[],
): Promise<AccountParts & { mail?: AccountMail }> {
  const { PUBLIC_URL: publicUrl, BRAND_NAME: siteName, SESSION_SECRET: secret } = config
  const db = accountsDb(database)
  const requireConfirmedEmail = requiresConfirmation(config)
  const mailer = new Mailer(config, log)
  const site = { name: siteName, url: publicUrl }
  const mail = mailer.isConfigured ? new AccountMail(mailer, site, log) : undefined
  const asAdmin = (url: string): ApiClient =>
    new ApiClient({ url, token: config.ADMIN_PASSWORD[0], timeoutMs: SERVICE_TIMEOUT_MS })
  const billing = asAdmin(config.BILLING_URL)
  const customers = new Customers(
    db,
    { billing, provisioner: asAdmin(config.PROVISIONER_URL) },
    mail,
  )
  await reencryptSecondFactors(
    db,
    { current: secret, previous: config.SESSION_SECRET_PREVIOUS },
    log,
  )

  const notices = new AddressNotices(db, billing, mail, log)
  const notifying: Repeating = repeat(
    'Announcing changes of email address',
    POLL_MS,
    log,
    async () => (await notices.sendNext()) && notifying.wake(),
  )
  defer(notifying.stop)
  const pruning = repeat('Pruning old personal data', HOUR_MS, log, async () => {
    await pruneAccounts(db)
    if (requireConfirmedEmail) await customers.closeUnconfirmed()
  })
  defer(pruning.stop)

  const readings = new Readings(metrics, 'aloft_gateway')
  readings.counter('mails', 'Mails about accounts, by outcome', () => mail?.outcomes ?? {})
  readings.gauge(
    'address_changes_waiting',
    'Changes of email address that the old mailbox or billing has not been told of',
    () => notices.waiting(),
  )

  const onAddressChanged = notifying.wake
  const accounts = new Accounts(
    database,
    { publicUrl, siteName, secret, origins, mail, requireConfirmedEmail, onAddressChanged },
    log,
  )
  return { db, accounts, customers, mail, onAddressChanged }
}
