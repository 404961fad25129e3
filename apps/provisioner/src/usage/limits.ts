import type { limitWarning } from '@aloft/api/provisioner'
import type { z } from 'zod'
import type { Level } from '../db/tables.js'

export type Warning = z.output<typeof limitWarning>
export type LimitName = Warning['limit']

export const GIB = 2 ** 30
const NEAR = 0.8
/** Each change of a block restarts the PDS, so it is lifted only well below where it was set. */
const UNBLOCK_BELOW = 0.95

function levelOf(used: number, limit: number, reachedAt = 1): Level {
  if (used >= limit * reachedAt) return 'reached'
  return used >= limit * NEAR ? 'near' : 'fine'
}

export function warningsFor(
  { diskBytes, accounts }: { diskBytes: number | null; accounts: number },
  plan: { diskGb: number; maxAccounts: number; uploadsBlocked: boolean },
): Warning[] {
  const warnings: Warning[] = []
  const diskGb = (diskBytes ?? 0) / GIB
  const disk = levelOf(diskGb, plan.diskGb, plan.uploadsBlocked ? UNBLOCK_BELOW : 1)
  if (disk !== 'fine') {
    const used = `Your PDS uses ${diskGb.toFixed(1)} of its ${plan.diskGb} GB.`
    const effect = disk === 'near' ? 'When it is full, uploads stop.' : 'Uploads are stopped.'
    const message = `${used} ${effect} Delete some media or choose a larger plan.`
    warnings.push({ limit: 'disk', level: disk, message })
  }
  const seats = levelOf(accounts, plan.maxAccounts)
  if (seats !== 'fine') {
    const used = `Your PDS has ${accounts} of the ${plan.maxAccounts} accounts that its plan allows.`
    const effect =
      seats === 'near'
        ? 'At the limit, open invites are disabled.'
        : 'No more can be made, and open invites are disabled.'
    const message = `${used} ${effect} Delete an account or choose a larger plan.`
    warnings.push({ limit: 'accounts', level: seats, message })
  }
  return warnings
}
