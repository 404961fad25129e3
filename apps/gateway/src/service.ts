import { openDatabase } from '@aloft/database'
import { Mailer } from '@aloft/mail'
import type { App, Service } from '@aloft/service'
import helmet from '@fastify/helmet'
import type { Kysely } from 'kysely'
import { Accounts } from './accounts/accounts.js'
import { AccountMail } from './accounts/mail.js'
import { refuseCrossSiteWrites, trustedOrigins } from './accounts/origin.js'
import type { Atmosphere } from './atproto/atmosphere.js'
import { Links } from './atproto/links.js'
import { readDirectory, ServiceChoices } from './atproto/service-choices.js'
import { requiresConfirmation, type Settings, settings } from './config.js'
import { migrations } from './db/migrations.js'
import type { Tables } from './db/tables.js'
import { LiveView } from './network/live-view.js'
import { Operators } from './operators/operators.js'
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
    const mailer = new Mailer(config, log)
    const site = { name: brand.name, url: publicUrl }
    const accounts: Accounts = new Accounts(
      database,
      {
        publicUrl,
        secret: config.SESSION_SECRET,
        origins,
        mail: mailer.isConfigured ? new AccountMail(mailer, site, log) : undefined,
        requireConfirmedEmail: requiresConfirmation(config),
        // Whoever typed in someone else's email address must not keep a way in.
        onAddressClaimed: (customerId) => links.unlink(customerId),
      },
      log,
    )
    const links = new Links(db, accounts)
    const operators = new Operators(database)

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
      addHandleRoutes(uncached, { accounts, links, atmosphere, origins, attemptsPerMinute })
      addAppRoutes(uncached, links, choices)
      addPermissionRoutes(uncached, links, atmosphere)
      addOperatorRoutes(uncached, operators, config.ADMIN_PASSWORD)
    })
    if (urls.relay) await addLiveViewRoute(app, new LiveView(`${urls.relay}/subscribe`, log))
    await addProxyRoutes(app, {
      urls,
      identitySecret: config.IDENTITY_SECRET,
      adminPassword: config.ADMIN_PASSWORD[0] ?? '',
    })
    await addWebApp(app, brand, config.ALOFT_ENV === 'development')
    addReferencePage(app, brand)
    documentGateway(documentation, brand, urls)
  },
}
