import { httpUrl, parsed, setting } from '@aloft/service'
import { z } from 'zod'

export const brandSettings = {
  /** The site's name, in its header and its pages' titles. */
  BRAND_NAME: setting.text('a name').prefault('Aloft'),
  /** The front page's headline. */
  BRAND_TAGLINE: setting.text('a sentence').prefault('Your own home on the open social web'),
  /** Links and charts take this colour's hue, at a lightness that stays readable. */
  BRAND_COLOR: parsed('a colour such as #2563eb', (text) =>
    /^#[\da-f]{6}$/i.test(text) ? text : undefined,
  ).prefault('#2563eb'),
  /** Linked from the footer, and offered when a PDS fails to start. */
  BRAND_SUPPORT_EMAIL: parsed(
    'an email address',
    (text) => z.email().safeParse(text).data,
  ).optional(),
  /** The operator's own handle. The footer links to its profile, in each visitor's own app. */
  BRAND_HANDLE: parsed(
    'a handle such as example.com',
    (text) => /^@?((?:[a-z\d-]+\.)+[a-z][a-z\d-]*)$/i.exec(text)?.[1],
  ).optional(),
  /** The terms of service, linked from the footer and the sign-up page. */
  BRAND_TERMS_URL: httpUrl.optional(),
  /** The privacy policy, linked from the footer. */
  BRAND_PRIVACY_URL: httpUrl.optional(),
}

export interface Brand {
  origin: string
  name: string
  tagline: string
  color: string
  supportEmail?: string
  handle?: string
  termsUrl?: string
  privacyUrl?: string
}

export function brandOf(
  config: z.output<z.ZodObject<typeof brandSettings>>,
  publicUrl: string,
): Brand {
  return {
    origin: new URL(publicUrl).origin,
    name: config.BRAND_NAME,
    tagline: config.BRAND_TAGLINE,
    color: config.BRAND_COLOR,
    supportEmail: config.BRAND_SUPPORT_EMAIL,
    handle: config.BRAND_HANDLE,
    termsUrl: config.BRAND_TERMS_URL,
    privacyUrl: config.BRAND_PRIVACY_URL,
  }
}
