import type { Answer, Wire } from '@aloft/api'
import type { publicPlan, subscriptionView } from '@aloft/api/billing'
import { billing } from '@aloft/api/billing'
import type { UseQueryResult } from '@tanstack/react-query'
import { useRead } from './hooks.js'

export type Plan = Wire<typeof publicPlan>
export type Catalogue = Answer<typeof billing.plans>
export type Subscription = Wire<typeof subscriptionView>

export function usePlans(): UseQueryResult<Catalogue> {
  return useRead(billing.plans)
}

/** A plan that is no longer sold goes by its id. */
export function usePlanName(): (id: string) => string {
  const plans = usePlans().data?.plans
  return (id) => plans?.find((plan) => plan.id === id)?.name ?? id
}

/** Its name is released, and the customer may order again. */
export function isOver({ status }: Subscription): boolean {
  return status === 'expired' || status === 'payment_failed' || status === 'deleted'
}
