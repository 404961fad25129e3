import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { parseEnv } from 'node:util'
import { openBackup } from '@aloft/provisioner/backups'
import { readState } from '../../network/data-dir.js'
import { planNetwork } from '../../network/plan.js'

export async function open(
  source: string,
  folder: string,
  { settings, data }: { settings?: string; data: string },
): Promise<void> {
  const given = { ...process.env, ...(settings ? parseEnv(readFileSync(settings, 'utf8')) : {}) }
  const dir = resolve(data)
  const local = settings || given.SECRETS_KEY ? undefined : readState(dir)
  const env = local ? planNetwork(dir, local, given).specs.provisioner.env : given
  console.log(await openBackup(source, folder, env))
}
