import type { Command } from 'commander'
import { dataOption } from '../../options.js'

export function addBackupCommand(program: Command): void {
  program
    .command('backup')
    .description("work with PDSes' backups, without a database")
    .command('open')
    .description('turn a backup into a folder that the official PDS can run, with its secrets')
    .argument('<file|id>', "a .backup file, a backup's id, or a PDS's id for its newest backup")
    .argument('<folder>', 'a new or empty folder')
    .option('--settings <file>', 'read settings from this file of NAME=value lines, too')
    .addOption(dataOption())
    .addHelpText(
      'after',
      '\nIt needs SECRETS_KEY and, for an id, BACKUP_DIR or the BACKUP_S3_* settings.' +
        "\nWithout SECRETS_KEY, it uses the local network's.",
    )
    .action(async (source, folder, options) =>
      (await import('./open.js')).open(source, folder, options),
    )
}
