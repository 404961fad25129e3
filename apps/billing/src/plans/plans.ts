import { readFileSync } from 'node:fs'
import { describeError, SettingsError } from '@aloft/service'
import { z } from 'zod'

export const publicPlan = z.object({
  id: z.string().regex(/^[a-z0-9-]{1,40}$/),
  name: z.string().min(1),
  /** A month, in the currency's smallest unit. */
  priceCents: z.int().positive(),
  currency: z.string().regex(/^[a-z]{3}$/),
  diskGb: z.int().min(10),
  maxAccounts: z.int().positive(),
})

const plan = z.strictObject({
  ...publicPlan.shape,
  /** A price made in Stripe's dashboard. Without one, each checkout carries its own price. */
  stripePriceId: z.string().startsWith('price_').optional(),
})
export type Plan = z.infer<typeof plan>

const plansFile = z.strictObject({
  version: z.literal(1),
  plans: z
    .array(plan)
    .min(1)
    .refine(
      (plans) => new Set(plans.map(({ id }) => id)).size === plans.length,
      'two plans have the same id',
    ),
})

const BUILT_IN: Plan[] = [
  {
    id: 'personal',
    name: 'Personal',
    priceCents: 500,
    currency: 'usd',
    diskGb: 10,
    maxAccounts: 10,
  },
  {
    id: 'community',
    name: 'Community',
    priceCents: 1900,
    currency: 'usd',
    diskGb: 50,
    maxAccounts: 100,
  },
  {
    id: 'business',
    name: 'Business',
    priceCents: 5900,
    currency: 'usd',
    diskGb: 200,
    maxAccounts: 1000,
  },
]

export function loadPlans(file?: string): Plan[] {
  if (!file) return BUILT_IN
  try {
    return plansFile.parse(JSON.parse(readFileSync(file, 'utf8'))).plans
  } catch (error) {
    const problem = error instanceof z.ZodError ? z.prettifyError(error) : describeError(error)
    throw new SettingsError(`PLANS_FILE is invalid: ${problem}`)
  }
}
