import { HttpError, httpUrl, repeat, type Service, setting, shellSettings } from '@aloft/service'
import formbody from '@fastify/formbody'
import { z } from 'zod'
import { Account } from './account.js'
import { addApi } from './api/index.js'
import { runUntil } from './clock.js'
import { addDashboard } from './pages/dashboard.js'
import { addHomePage } from './pages/home.js'
import { addPaymentPages } from './pages/payment.js'
import { addPortal } from './pages/portal.js'
import { deliverEvents } from './webhooks.js'
import { parseForm, speakStripe } from './wire.js'

const settings = z.object({
  ...shellSettings(4107),
  ALOFT_ENV: setting.oneOf('development'),
  SANDBOX_FILE: setting.text('a file to keep its state in'),
  STRIPE_SECRET_KEY: setting.text('the key that callers must send'),
  STRIPE_WEBHOOK_SECRET: setting.text('the secret that signs events'),
  WEBHOOK_URL: httpUrl,
})

export const stripeSandbox: Service<z.output<typeof settings>> = {
  name: 'stripe',
  settings,
  async build(config, { app, log, defer }) {
    const isLive = config.STRIPE_SECRET_KEY.includes('_live_')
    const account = new Account(config.SANDBOX_FILE, () => app.listeningOrigin, isLive)
    const sender = repeat('Delivering events', 1_000, log, async () => {
      if (app.server.listening && runUntil(account, account.now)) account.save()
      await deliverEvents(account, config.WEBHOOK_URL, config.STRIPE_WEBHOOK_SECRET)
    })
    defer(() => sender.stop())

    await app.register(formbody, { parser: parseForm })
    app.addHook('onRequest', async ({ method, headers }) => {
      // Moving the clock can end in a deleted PDS, so no other site's page may do it.
      if (method !== 'GET' && headers['sec-fetch-site'] === 'cross-site')
        throw new HttpError(403, 'Forbidden', "Use the sandbox's own pages.")
    })
    app.addHook('onSend', async ({ method }) => {
      if (method === 'GET') return
      account.save()
      sender.wake()
    })
    await app.register(
      async (scope) => {
        speakStripe(scope.withTypeProvider(), account, config.STRIPE_SECRET_KEY)
        addApi(scope.withTypeProvider(), account, config.WEBHOOK_URL)
      },
      { prefix: '/v1' },
    )
    addHomePage(app, account)
    addDashboard(app, account)
    addPaymentPages(app, account)
    addPortal(app, account)
  },
}
