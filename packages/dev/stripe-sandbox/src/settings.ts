import { z } from 'zod'

/** What an operator would set in Stripe's dashboard, as a form sends it. */
export const settingsForm = z.object({
  /** New accounts at Stripe have it on. */
  managedPayments: z.stringbool().default(false),
  /** A renewal's invoice is a draft for an hour, as it always is at Stripe. */
  draftRenewals: z.stringbool().default(false),
  /** What becomes of a subscription when the last retry fails. */
  afterRetries: z.enum(['canceled', 'unpaid']).default('canceled'),
  tax: z.enum(['active', 'pending']).default('active'),
  /** With `plans`, the portal's configuration lets customers switch plans. */
  portal: z.enum(['saved', 'unsaved', 'plans']).default('saved'),
  /** What a restricted key may not do, such as `events:read credit_notes:write`. */
  denied: z.string().max(1000).default(''),
})

export type AccountSettings = z.output<typeof settingsForm>
