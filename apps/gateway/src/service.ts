import { openDatabase } from '@aloft/database'
import type { Service } from '@aloft/service'
import helmet from '@fastify/helmet'
import rateLimit from '@fastify/rate-limit'
import { refuseCrossSiteWrites, trustedOrigins } from './accounts/origin.js'
import { addSignIn } from './atproto/atproto.js'
import { type Settings, settings } from './config.js'
import { migrations } from './db/migrations.js'
import { LiveView } from './network/live-view.js'
import { Operators } from './operators/operators.js'
import { operatorMigrations } from './operators/schema.js'
import { accessOf } from './routes/access.js'
import { addLiveViewRoute } from './routes/network.js'
import { addOperatorRoutes } from './routes/operators.js'
import { addProxyRoutes } from './routes/proxy.js'
import { brandOf } from './web/brand.js'
import { addWebApp } from './web/pages.js'

export const gateway: Service<Settings> = {
  name: 'gateway',
  settings,
  async build(config, shell) {
    const { app, log } = shell
    const { db } = await openDatabase(shell, config, 'gateway', {
      ...migrations,
      ...operatorMigrations,
    })

    await app.register(helmet, {
      referrerPolicy: { policy: 'same-origin' },
      strictTransportSecurity: config.PUBLIC_URL.startsWith('https:'),
    })
    await app.register(rateLimit, { global: false })
    app.addHook('onRequest', refuseCrossSiteWrites(trustedOrigins(config.PUBLIC_URL)))
    // Bodies pass through untouched: Stripe's signature covers their exact bytes.
    app.removeAllContentTypeParsers()
    app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

    const accounts = await addSignIn(config, shell, db)
    await addWebApp(app, brandOf(config, config.PUBLIC_URL), config.ALOFT_ENV === 'development')
    const operators = new Operators(db)
    const access = accessOf(accounts, operators)
    await addOperatorRoutes(app, access, operators, config.ADMIN_PASSWORD)
    if (config.RELAY_URL)
      await addLiveViewRoute(app, new LiveView(`${config.RELAY_URL}/subscribe`, log))
    await addProxyRoutes(app, access, {
      urls: {
        billing: config.BILLING_URL,
        provisioner: config.PROVISIONER_URL,
        relay: config.RELAY_URL,
        indexer: config.INDEXER_URL,
      },
      identitySecret: config.IDENTITY_SECRET,
      adminPassword: config.ADMIN_PASSWORD[0] ?? '',
    })
  },
}
