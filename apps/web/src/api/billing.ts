import type { UseQueryResult } from '@tanstack/react-query'
import { post } from './client.js'
import { useGet } from './hooks.js'

export interface Plan {
  id: string
  name: string
  priceCents: number
  currency: string
  diskGb: number
  maxAccounts: number
  maxBlobMb: number
  trialDays: number
  inviteOnly: boolean
}

export interface Catalogue {
  plans: Plan[]
  domain: string
  graceDays: number
  retentionDays: number
}

export interface Subscription {
  status:
    | 'checkout'
    | 'pending'
    | 'trialing'
    | 'active'
    | 'past_due'
    | 'suspended'
    | 'cancelled'
    | 'expired'
    | 'payment_failed'
    | 'deleted'
  plan: Plan
  username: string
  hostname: string
  checkoutUrl: string | null
  paymentPending: boolean
  payUrl: string | null
  renewsAt: string | null
  trialEndsAt: string | null
  cancelAt: string | null
  graceEndsAt: string | null
  deleteAfter: string | null
  hasPortal: boolean
  createdAt: string
}

export function usePlans(): UseQueryResult<Catalogue> {
  return useGet('/api/plans')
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

/** Posts, and goes to the page that the answer names, if it names one. */
export async function postAndGo(path: string, body?: object): Promise<void> {
  const { url } = await post<{ url: string | null }>(path, body)
  if (url) location.assign(url)
}
