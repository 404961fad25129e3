import { httpUrl, repeat, type Service, setting, shellSettings } from '@aloft/service'
import formbody from '@fastify/formbody'
import qs from 'qs'
import { z } from 'zod'
import { Account } from './account.js'
import { addApi } from './api.js'
import { addPaymentPage } from './payment-page.js'
import { deliverEvents } from './webhooks.js'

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
    const account = new Account(config.SANDBOX_FILE, () => sender.wake())
    const sender = repeat('Delivering events', 1_000, log, () =>
      deliverEvents(account, config.WEBHOOK_URL, config.STRIPE_WEBHOOK_SECRET),
    )
    defer(() => sender.stop())
    await app.register(formbody, { parser: (text) => qs.parse(text, { depth: 8 }) })
    await app.register(async (scope) =>
      addApi(scope.withTypeProvider(), account, config.STRIPE_SECRET_KEY),
    )
    addPaymentPage(app, account)
  },
}
