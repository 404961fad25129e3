import type { DumpRules } from '@aloft/database/dump'

/** Timers rewrite these while nothing happens. A dump has them, but is not made for their sake. */
const VOLATILE_COLUMN = /(^|_)(checked|seen|measured|polled|synced|sync)_at$|^is_recoverable$/
const VOLATILE_TABLES = [
  'billing.event_poll',
  'provisioner.usage',
  'provisioner.usage_history',
  'relay.checkpoint',
]

/** What a dump holds: every table of these schemas, except what can be rebuilt. */
export const CONTENTS: DumpRules = {
  // The indexer is missing because it rebuilds its index. Only a local network has `plc`.
  schemas: ['gateway', 'billing', 'provisioner', 'relay', 'plc'],
  leftOut: [
    // Rebuilt from the backup store.
    'provisioner.backups',
    'provisioner.backup_states',
    'provisioner.dump_state',
    // Each replica writes its row when it runs.
    'provisioner.releases',
    'relay.mirrors',
    // Large, and gone again once their DIDs can be looked up.
    'relay.waiting_events',
    // They only say whom to read from Stripe, and after a recovery everyone is read.
    'billing.stripe_events',
    // Events on their way to the log, which is not kept either.
    'relay.waiting_events',
  ],
  onlyRows: { 'relay.accounts': `local_status = 'takendown'` },
  isVolatile: (table, column) => VOLATILE_TABLES.includes(table) || VOLATILE_COLUMN.test(column),
}
