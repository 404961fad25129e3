import type { Generated, Selectable } from 'kysely'

/**
 * `open`: a checkout page is waiting. `pending`: a delayed payment is under way. `closed`: it
 * expired or its payment failed. Every status but `closed` holds the order's hostname.
 */
export type OrderStatus = 'open' | 'pending' | 'paid' | 'closed'

export interface Tables {
  customers: { userId: string; stripeCustomerId: string; createdAt: Generated<Date> }
  orders: {
    id: Generated<string>
    userId: string
    email: string
    username: string
    hostname: string
    planId: string
    status: Generated<OrderStatus>
    stripeSessionId: string | null
    stripeSubscriptionId: string | null
    createdAt: Generated<Date>
  }
  stripeEvents: { id: string; type: string; payload: string; receivedAt: Generated<Date> }
}

export type Order = Selectable<Tables['orders']>
