import { type BillingInterval, centsOf } from '@aloft/api/billing'
import { loadPlans, namedPriceOf, offersOf, type Plan, priceIdsOf } from '@aloft/payments'
import { HttpError } from '@aloft/service'
import type { Db } from '../db/tables.js'

/** The plans on sale, and those that once were: their customers keep them. */
export class Catalogue {
  constructor(
    readonly onSale: Plan[],
    /** Newest first, with an entry for each price that a plan has had. */
    private readonly known: Plan[] = onSale,
  ) {}

  static async open(db: Db, onSale: Plan[]): Promise<Catalogue> {
    const seenAt = new Date()
    await db
      .insertInto('knownPlans')
      .values(
        onSale.flatMap((plan) =>
          [...new Set(offersOf(plan).map((offer) => namedPriceOf(offer) ?? ''))].map((priceId) => ({
            id: plan.id,
            priceId,
            plan,
            seenAt,
          })),
        ),
      )
      .onConflict((conflict) =>
        conflict
          .columns(['id', 'priceId'])
          .doUpdateSet((eb) => ({ plan: eb.ref('excluded.plan'), seenAt })),
      )
      .execute()
    const rows = await db
      .selectFrom('knownPlans')
      .select('plan')
      .orderBy('seenAt', 'desc')
      .execute()
    return new Catalogue(onSale, [...onSale, ...rows.map(({ plan }) => plan), ...loadPlans()])
  }

  /** A plan that a customer may choose. */
  offer(id: string, interval: BillingInterval = 'month'): Plan {
    const plan = this.onSale.find((each) => each.id === id)
    if (plan && centsOf(plan, interval) === undefined)
      throw new HttpError(
        400,
        'UnknownPlan',
        `The ${plan.name} plan is not sold by the ${interval}.`,
      )
    if (plan) return plan
    const ids = this.onSale.map((each) => each.id).join(', ')
    throw new HttpError(400, 'UnknownPlan', `Choose one of the plans: ${ids}.`)
  }

  find(id: string | undefined): Plan | undefined {
    return this.known.find((plan) => plan.id === id)
  }

  /** The plan that an order has. */
  get(id: string): Plan {
    const plan = this.find(id)
    if (plan) return plan
    throw new HttpError(
      503,
      'PlanMissing',
      `The plan ${id} is unknown. Its operator must add it to PLANS_FILE.`,
    )
  }

  /** The plan that a price pays for: the one that names it, or else the one that its product names. */
  paidBy(price: { id: string; planId: string | undefined }): Plan | undefined {
    return this.find(
      this.known.find((plan) => priceIdsOf(plan).includes(price.id))?.id ?? price.planId,
    )
  }
}
