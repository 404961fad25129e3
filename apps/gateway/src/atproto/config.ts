import { mailSettings } from '@aloft/mail'
import { dnsSettings, networkSettings } from '@aloft/network'
import { setting } from '@aloft/service'

export const signInSettings = {
  ...mailSettings,
  ...networkSettings,
  /** Signs session cookies and seals OAuth tokens. Changing it signs everyone out. */
  SESSION_SECRET: setting.secret(32),
  /** Sign-in and sign-up attempts a minute from one address, on each replica. */
  AUTH_ATTEMPTS_PER_MINUTE: setting.integer(1).prefault('20'),
  /** Whether an address must be confirmed by mail before use. By default yes in production, if SMTP_URL is set. */
  REQUIRE_CONFIRMED_EMAIL: setting.flag().optional(),
  ...dnsSettings,
  /** A JSON file of further apps for share buttons and profile links. */
  SERVICES_FILE: setting.text('a path').optional(),
}
