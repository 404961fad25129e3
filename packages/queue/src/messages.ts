import { z } from 'zod'
import { defineTopic } from './topic.js'

/** Billing to provisioner: a customer has paid for a PDS. */
export const checkoutCompleted = defineTopic(
  'checkout-completed',
  1,
  z.object({
    userId: z.string().min(1),
    email: z.string(),
    username: z.string(),
    hostname: z.string(),
    planId: z.string(),
    diskGb: z.int().positive(),
    maxAccounts: z.int().positive(),
  }),
)
export type CheckoutCompleted = z.infer<typeof checkoutCompleted.body>

/** Provisioner to relay: a PDS of ours is healthy, and is to be heard from its first event. */
export const hostReady = defineTopic(
  'host-ready',
  1,
  z.object({ url: z.url(), accountLimit: z.int().positive() }),
)
export type HostReady = z.infer<typeof hostReady.body>
