import { databaseSettings } from '@aloft/database'
import { mailSettings } from '@aloft/mail'
import { pdsDomain } from '@aloft/network/domain'
import { queueSettings } from '@aloft/queue'
import { httpUrl, identitySettings, parsed, setting, shellSettings } from '@aloft/service'
import { z } from 'zod'
import { cleanHostname } from './checkout/names.js'

export const settings = z
  .object({
    ...shellSettings(4101),
    ...databaseSettings,
    ...queueSettings,
    ...identitySettings,
    ...mailSettings,
    /** The gateway, where Stripe sends a customer back to. */
    PUBLIC_URL: httpUrl,
    /** A PDS without a hostname of its own is `<username>.<this>`. */
    PDS_DOMAIN: pdsDomain.refine(cleanHostname, 'expected a domain name'),
    /** The plans, if not the built-in ones. */
    PLANS_FILE: setting.text('the path of a JSON file').optional(),
    /** The operator's name, as mail gives it. */
    BRAND_NAME: setting.text('a name').prefault('Aloft'),
    /** How long a PDS keeps running after a renewal fails. */
    GRACE_PERIOD: setting.duration().prefault('7d'),
    /** How long the PDS of an ended subscription is kept before it is deleted. */
    RETENTION_PERIOD: setting.duration().prefault('30d'),
    /** How often each subscription is read from Stripe, in case a webhook was lost. */
    RECONCILE_INTERVAL: setting.duration().prefault('1h'),
    /** Needed unless every plan is free. */
    STRIPE_SECRET_KEY: parsed(
      'a Stripe key that starts with sk_ or rk_',
      (key) => /^[sr]k_\S+$/.exec(key)?.[0],
    ).optional(),
    /** The signing secret of the webhook endpoint. Needed with STRIPE_SECRET_KEY. */
    STRIPE_WEBHOOK_SECRET: parsed(
      'a signing secret that starts with whsec_',
      (key) => /^whsec_\S+$/.exec(key)?.[0],
    ).optional(),
    /** Points the SDK at the sandbox instead of Stripe. */
    STRIPE_API_URL: httpUrl.optional(),
  })
  .refine((given) => !given.STRIPE_SECRET_KEY || given.STRIPE_WEBHOOK_SECRET, {
    path: ['STRIPE_WEBHOOK_SECRET'],
    message: 'expected the signing secret that goes with STRIPE_SECRET_KEY',
  })
  .refine((given) => !(given.STRIPE_API_URL && given.ALOFT_ENV === 'production'), {
    path: ['STRIPE_API_URL'],
    message: 'expected none in production, where payments go to Stripe itself',
  })

export type Settings = z.output<typeof settings>
