/** The site's address and brand settings, which the gateway writes into every page. */
export interface Site {
  origin: string
  name: string
  tagline: string
  color: string
  supportEmail?: string
  handle?: string
  termsUrl?: string
  privacyUrl?: string
  imprintUrl?: string
}

export const site: Site = JSON.parse(
  document.querySelector<HTMLMetaElement>('meta[name=site]')?.content ?? '',
)
