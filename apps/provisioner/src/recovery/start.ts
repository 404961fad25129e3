import { openStore, rewrapKeyFiles, type Store } from '@aloft/backup-store'
import { storeSettings } from '@aloft/backup-store/settings'
import type { Database } from '@aloft/database'
import { Mailer } from '@aloft/mail'
import { Readings, repeat, type Shell } from '@aloft/service'
import type { Settings } from '../config.js'
import type { Tables } from '../db/tables.js'
import { reencryptSecrets } from '../secrets/rotation.js'
import { secretsKeys } from '../secrets/settings.js'
import type { Vault } from '../secrets/vault.js'
import { Dumper } from './dumper.js'
import { Dumps } from './dumps.js'
import { sendRecoveryNotices } from './notices.js'

const NOTICE_PAUSE_MS = 2_000
/** It recurs because a replica that has not been restarted yet still encrypts with the old key. */
const ROTATION_PAUSE_MS = 600_000

/** Starts what a recovery needs beforehand and afterwards. There is no dumper without a store. */
export async function startRecoveryWork(
  { log, metrics, defer }: Shell,
  config: Settings,
  database: Database<Tables>,
  vault: Vault,
): Promise<Dumper | undefined> {
  const { db } = database
  const { SMTP_URL, MAIL_FROM, PUBLIC_URL } = config
  const keys = secretsKeys(config)
  const store = await configuredStore(config)

  if (keys.length > 1) {
    const rotation = repeat('Rotating SECRETS_KEY', ROTATION_PAUSE_MS, log, async () => {
      const secrets = await reencryptSecrets(db, vault)
      const keyFiles = store ? await rewrapKeyFiles(store, keys) : 0
      log.info({ secrets, keyFiles }, 'all secrets and key files are under the current SECRETS_KEY')
    })
    defer(rotation.stop)
  }
  if (SMTP_URL && PUBLIC_URL) {
    const mailer = new Mailer({ SMTP_URL, MAIL_FROM, PUBLIC_URL }, log)
    const send = (): Promise<void> => sendRecoveryNotices(db, mailer, PUBLIC_URL)
    defer(repeat('Telling owners of a recovery', NOTICE_PAUSE_MS, log, send).stop)
  }
  if (!store) {
    log.warn("Neither BACKUP_DIR nor a bucket is set, so the services' data is not backed up")
    return undefined
  }
  const dumper = new Dumper(database, new Dumps(store, keys), config, log)
  defer(() => dumper.stop())
  dumper.addGauges(new Readings(metrics, 'aloft_provisioner'))
  return dumper
}

/** Only the remote driver can do without one. */
async function configuredStore(config: Settings): Promise<Store | undefined> {
  const isNamed = config.BACKUP_S3_BUCKET ?? config.BACKUP_DIR ?? config.PDS_DATA_DIR
  return isNamed ? openStore(storeSettings(config)) : undefined
}
