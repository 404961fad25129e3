import { DAY_MS } from '@aloft/pacing'
import type { Db } from '../db/tables.js'

/** Events and mail hold personal data. Mail that could not be sent in a week is given up. */
export async function prune(db: Db): Promise<void> {
  const daysAgo = (days: number): Date => new Date(Date.now() - days * DAY_MS)
  await db
    .deleteFrom('stripeEvents')
    .where('receivedAt', '<', daysAgo(30))
    .where('waitingFor', 'is', null)
    .execute()
  await db.deleteFrom('mails').where('createdAt', '<', daysAgo(7)).execute()
}
