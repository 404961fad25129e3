/** The site's address and brand settings, which the gateway writes into every page. */
export interface Brand {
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
