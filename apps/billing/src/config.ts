import { databaseSettings } from '@aloft/database'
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
    /** The gateway, where Stripe sends a customer back to. */
    PUBLIC_URL: httpUrl,
    /** A PDS without a hostname of its own is `<username>.<this>`. */
    PDS_DOMAIN: parsed('a domain name', cleanHostname),
    /** The plans, if not the built-in ones. */
    PLANS_FILE: setting.text('the path of a JSON file').optional(),
    STRIPE_SECRET_KEY: parsed(
      'a Stripe key that starts with sk_ or rk_',
      (key) => /^[sr]k_\S+$/.exec(key)?.[0],
    ),
    STRIPE_WEBHOOK_SECRET: parsed(
      'a signing secret that starts with whsec_',
      (key) => /^whsec_\S+$/.exec(key)?.[0],
    ),
    /** Points the SDK at the sandbox instead of Stripe. */
    STRIPE_API_URL: httpUrl.optional(),
  })
  .refine((given) => !(given.STRIPE_API_URL && given.ALOFT_ENV === 'production'), {
    path: ['STRIPE_API_URL'],
    message: 'expected none in production, where payments go to Stripe itself',
  })

export type Settings = z.output<typeof settings>
