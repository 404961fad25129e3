import type { Command } from 'commander'

export function addRecoverCommand(program: Command): void {
  program
    .command('recover')
    .description('rebuild empty stores from the backup store, after a server was lost')
    .option('--data <dir>', "recover a local network, from this folder's network.json")
    .option('--settings <file>', 'read settings from this file of NAME=value lines, too')
    .option('--from <dump>', 'use this dump rather than the newest')
    .option('--dry-run', 'check the dump and say what would be done, but change nothing')
    .option('--files <dir>', "only write the operator's files, into this folder")
    .option('--skip-stripe', 'do not ask Stripe for the checkouts that came after the dump')
    .option('--json', 'print one line of JSON')
    .addHelpText(
      'after',
      "\nWithout --data, it takes the services' settings from the environment. Stop the services first." +
        '\nIt is safe to run again, until a service has started.',
    )
    .action(async (options) => (await import('./recover.js')).recover(options))
}
