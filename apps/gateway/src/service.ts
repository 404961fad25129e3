import { openDatabase } from '@aloft/database'
import type { Service } from '@aloft/service'
import helmet from '@fastify/helmet'
import rateLimit from '@fastify/rate-limit'
import { Accounts } from './accounts/accounts.js'
import { refuseCrossSiteWrites, trustedOrigins } from './accounts/origin.js'
import { type Settings, settings } from './config.js'
import { migrations } from './db/migrations.js'
import { addAuthRoutes } from './routes/auth.js'
import { addHomePage } from './routes/home.js'
import { addProxyRoutes } from './routes/proxy.js'

export const gateway: Service<Settings> = {
  name: 'gateway',
  settings,
  async build(config, shell) {
    const { app, log } = shell
    const { db } = await openDatabase(shell, config, 'gateway', migrations)
    const origins = trustedOrigins(config.PUBLIC_URL)
    const accounts = new Accounts(
      db,
      { publicUrl: config.PUBLIC_URL, secret: config.SESSION_SECRET, origins },
      log,
    )

    await app.register(helmet, { strictTransportSecurity: config.PUBLIC_URL.startsWith('https:') })
    await app.register(rateLimit, { global: false })
    app.addHook('onRequest', refuseCrossSiteWrites(origins))
    // Bodies pass through untouched: Stripe's signature covers their exact bytes.
    app.removeAllContentTypeParsers()
    app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

    addHomePage(app)
    addAuthRoutes(app, accounts, config.AUTH_ATTEMPTS_PER_MINUTE)
    await addProxyRoutes(app, accounts, config.IDENTITY_SECRET, {
      billing: config.BILLING_URL,
      provisioner: config.PROVISIONER_URL,
    })
  },
}
