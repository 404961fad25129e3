import type { OrderStatus } from '../db/tables.js'

export interface Payment {
  session: string | null
  payment: string
  subscription?: string
  invoice?: string | null
}

/** An `active` subscription proves nothing: with a bank debit it is active before the money comes. */
export function orderStatusOf({ session, payment, subscription, invoice }: Payment): OrderStatus {
  if (session === 'expired') return 'closed'
  if (session !== 'complete') return 'open'
  if (payment === 'paid' || payment === 'no_payment_required') return 'paid'
  const failed =
    invoice === 'void' ||
    invoice === 'uncollectible' ||
    subscription === 'incomplete_expired' ||
    subscription === 'canceled'
  return failed ? 'closed' : 'pending'
}
