import { databaseSettings } from '@aloft/database'
import { httpUrl, identitySettings, setting, shellSettings } from '@aloft/service'
import { z } from 'zod'

export const settings = z.object({
  ...shellSettings(4100),
  ...databaseSettings,
  ...identitySettings,
  /** Where browsers reach the gateway. */
  PUBLIC_URL: httpUrl,
  /** Signs session cookies. Changing it signs everyone out. */
  SESSION_SECRET: setting.secret(32),
  BILLING_URL: httpUrl,
  PROVISIONER_URL: httpUrl,
  /** Sign-in and sign-up attempts a minute from one address, on each replica. */
  AUTH_ATTEMPTS_PER_MINUTE: setting.integer(1).prefault('20'),
})

export type Settings = z.output<typeof settings>
