import { type App, html, sendPage } from '@aloft/service'
import { z } from 'zod'

const AFTER_CHECKOUT: Record<string, string> = {
  success: 'Thank you. Your PDS is started as soon as the payment is confirmed.',
  cancelled: 'The checkout was cancelled, and nothing was charged.',
}

/** The front door, and the page that Stripe sends a customer back to. */
export function addHomePage(app: App): void {
  const schema = { hide: true, querystring: z.object({ checkout: z.string().optional() }) }
  for (const path of ['/', '/dashboard']) {
    app.get(path, { schema }, async ({ query: { checkout = '' } }, reply) => {
      const notice = Object.hasOwn(AFTER_CHECKOUT, checkout)
        ? html`<aside>${AFTER_CHECKOUT[checkout] ?? ''}</aside>`
        : ''
      return sendPage(
        reply,
        'Aloft',
        html`${notice}
        <p>Personal data servers for the AT Protocol.</p>
        <ul>
          <li><a href="/api/plans">Plans</a></li>
          <li><a href="/api/pds/service">Your PDS</a></li>
          <li><a href="/openapi.json">The API</a></li>
        </ul>`,
      )
    })
  }
}
