import type { Brand } from '@aloft/api/gateway'
import type { Settings } from '../config.js'

export function brandOf(config: Settings): Brand {
  return {
    origin: new URL(config.PUBLIC_URL).origin,
    name: config.BRAND_NAME,
    tagline: config.BRAND_TAGLINE,
    color: config.BRAND_COLOR,
    supportEmail: config.BRAND_SUPPORT_EMAIL,
    handle: config.BRAND_HANDLE,
    termsUrl: config.BRAND_TERMS_URL,
    privacyUrl: config.BRAND_PRIVACY_URL,
    imprintUrl: config.BRAND_IMPRINT_URL,
  }
}
