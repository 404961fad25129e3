import { billing } from '@aloft/api/billing'
import { DAY_MS } from '@aloft/pacing'
import { type App, HttpError, implement } from '@aloft/service'
import type { Checkout } from '../checkout/checkout.js'
import type { Settings } from '../config.js'
import type { Catalogue } from '../plans/catalogue.js'
import type { Consents } from '../plans/consents.js'

/** What comes before a purchase. */
export function addShopRoutes(
  app: App,
  catalogue: Catalogue,
  checkout: Checkout,
  consents: Consents,
  terms: Pick<
    Settings,
    'PDS_DOMAIN' | 'GRACE_PERIOD' | 'RETENTION_PERIOD' | 'STRIPE_TAX' | 'PROMOTION_CODES'
  >,
): void {
  implement(app, billing.plans, () => ({
    plans: catalogue.onSale,
    domain: terms.PDS_DOMAIN,
    graceDays: terms.GRACE_PERIOD / DAY_MS,
    retentionDays: terms.RETENTION_PERIOD / DAY_MS,
    tax: terms.STRIPE_TAX ?? null,
    promotionCodes: terms.PROMOTION_CODES,
    terms: consents.terms,
  }))

  implement(app, billing.acceptTerms, async ({ body, caller }) => {
    await consents.record(caller.id, body.version)
    return {}
  })

  implement(app, billing.checkNames, async ({ query, caller }) => {
    // A visitor has no email address for the username to come from.
    const username = query.username || (!caller && query.hostname) || undefined
    try {
      return { available: true, ...(await checkout.check(caller, { ...query, username })) } as const
    } catch (refusal) {
      if (!(refusal instanceof HttpError)) throw refusal
      const { error, message } = refusal
      const field = error !== 'InvalidUsername' && query.hostname?.trim() ? 'hostname' : 'username'
      return { available: false, field, error, message } as const
    }
  })

  implement(app, billing.checkout, async ({ body, caller }) => {
    const { plan, interval = 'month', invite, ...wanted } = body
    const offer = { plan: catalogue.offer(plan, interval), interval }
    return { url: await checkout.start(caller, offer, wanted, invite) }
  })
}
