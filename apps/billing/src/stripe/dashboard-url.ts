import { isLiveKey } from '@aloft/payments'
import type { Settings } from '../config.js'

/** A customer's page in Stripe's dashboard. The sandbox has one page for all of them. */
export function dashboardUrlOf(
  customerId: string,
  {
    STRIPE_API_URL,
    STRIPE_SECRET_KEY = '',
  }: Pick<Settings, 'STRIPE_API_URL' | 'STRIPE_SECRET_KEY'>,
): string {
  const mode = isLiveKey(STRIPE_SECRET_KEY) ? '' : 'test/'
  return STRIPE_API_URL ?? `https://dashboard.stripe.com/${mode}customers/${customerId}`
}
