import type { Generated } from 'kysely'

/** The atproto account that a customer signs in with, as it was at their last sign-in. */
export interface LinkedAccount {
  did: string
  customerId: string
  handle: string | null
  issuer: string
  pds: string
}

export interface Tables {
  linkedAccounts: LinkedAccount
  serviceChoices: { customerId: string; serviceId: string }
  oauthSecrets: { key: string; sealed: string; expiresAt: Date }
}

/** These follow better-auth, whose columns are in camel case. */
export type OperatorTables = {
  operator: { userId: string; grantedAt: Generated<Date> }
  user: { id: string; name: string; email: string; emailVerified: boolean }
}
