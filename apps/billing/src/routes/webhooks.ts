import { billing } from '@aloft/api/billing'
import { type App, implement } from '@aloft/service'
import type { Webhooks } from '../stripe/webhooks.js'

export async function addWebhookRoute(
  app: App,
  webhooks: Webhooks,
  onStored: (userId: string) => void,
): Promise<void> {
  await app.register(async (scope: App) => {
    // The signature covers the exact bytes.
    scope.removeAllContentTypeParsers()
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) =>
      done(null, body),
    )

    implement(scope, billing.webhook, async ({ body, headers }) => {
      const bytes = Buffer.isBuffer(body) ? body : Buffer.alloc(0)
      const userId = await webhooks.receive(bytes, String(headers['stripe-signature']))
      if (userId) onStored(userId)
      return { received: true }
    })
  })
}
