import type { BillingInterval } from '@aloft/api/billing'
import { withQuery } from '../site/address.js'

/** What a visitor chose. It travels in the address, from pricing through sign-up to checkout. */
export interface Order {
  plan: string
  interval?: BillingInterval
  diskGb?: string
  username?: string
  hostname?: string
  invite?: string
}

export function withOrder(path: string, order: Order | undefined): string {
  if (!order) return path
  return withQuery(path, {
    auto_checkout: 'true',
    pds_plan: order.plan,
    pds_interval: order.interval === 'year' ? 'year' : undefined,
    pds_disksize_gb: order.diskGb,
    pds_username: order.username,
    pds_hostname: order.hostname,
    pds_invite: order.invite,
  })
}

export function orderIn(search: URLSearchParams): Order | undefined {
  const field = (name: string): string | undefined => search.get(`pds_${name}`) || undefined
  const plan = field('plan')
  if (!plan || !['true', '1'].includes(search.get('auto_checkout') ?? '')) return undefined
  return {
    plan,
    interval: field('interval') === 'year' ? 'year' : undefined,
    diskGb: field('disksize_gb'),
    username: field('username'),
    hostname: field('hostname'),
    invite: field('invite'),
  }
}
