import type { LostCheckout } from '@aloft/billing/recovery'
import type { DumpHeader, RecoveredPds, StoredDump } from '@aloft/provisioner/recovery'

/** What `--json` prints. */
export interface Report {
  dump: StoredDump
  pdses: RecoveredPds[]
  checkouts: LostCheckout[]
  /** The `seq` of the relay's next event. */
  relaySeq?: number
  files: string[]
  /** What the operator has to look into. */
  warnings: string[]
}

export function describePlan(place: string, dump: StoredDump, header: DumpHeader): string {
  const sizes = header.schemas.map(({ name, tables }) => {
    const rows = tables.reduce((sum, table) => sum + table.rows, 0)
    return `${name} ${rows.toLocaleString('en')}`
  })
  return [
    `Found ${dump.name} in ${place}, taken ${dump.takenAt.toUTCString()}. Recovery will:`,
    `  - load its rows into an empty database: ${sizes.join(', ')}`,
    '  - have each PDS restored from its newest backup, and its owner told',
    '  - have billing reconcile with Stripe, and the relay start above every seq that it has sent',
    ...header.files.map(({ path }) => `  - write ${path}`),
  ].join('\n')
}

/** The warnings about PDSes and checkouts that could not be brought back whole. */
export function lossesOf({ pdses, checkouts }: Report): string[] {
  return [
    ...pdses
      .filter(({ restoredTo }) => !restoredTo)
      .map(
        ({ hostname, email }) =>
          `${hostname} (${email}) has no backup. It will start empty, with its own keys.`,
      ),
    ...checkouts
      .filter(({ isRestored }) => !isRestored)
      .map(
        ({ sessionId, hostname, email }) =>
          `The checkout ${sessionId} of ${email} for ${hostname} conflicts with another order. Expire or refund it in Stripe.`,
      ),
  ]
}

export function describeResult({ pdses }: Report, nextStep: string): string {
  const restored = pdses.filter(({ restoredTo }) => restoredTo).length
  return `The services' data is recovered. ${nextStep}, and the provisioner will restore ${restored} of ${pdses.length} PDSes from their backups.`
}
