import { join, resolve } from 'node:path'
import { httpUrl, parsed, setting } from '@aloft/service'
import type { z } from 'zod'
import type { StoreSettings } from './store.js'

const SHORTEST_INTERVAL_MS = 5_000

const interval = parsed('off, or a duration of at least 5s', (text) => {
  if (text.toLowerCase() === 'off') return 'off' as const
  const ms = setting.duration().safeParse(text).data
  return ms && ms >= SHORTEST_INTERVAL_MS ? ms : undefined
})

export const backupStoreSettings = {
  /** How soon a change is in the backup store. With `off`, backups are made nightly and on demand. */
  BACKUP_INTERVAL: interval.prefault('5m'),
  /** Where backups go without a bucket. The default is `backups` under `PDS_DATA_DIR`. */
  BACKUP_DIR: setting.text('a folder for backups').optional(),
  /** The S3 bucket for backups. The kubernetes driver needs one. */
  BACKUP_S3_BUCKET: setting.text('the name of a bucket').optional(),
  /** The bucket's server, such as `https://s3.eu-central-1.amazonaws.com`. */
  BACKUP_S3_ENDPOINT: httpUrl.optional(),
  /** The bucket's region. */
  BACKUP_S3_REGION: setting.text('a region').prefault('us-east-1'),
  /** The access key. Credentials are never looked for anywhere else. */
  BACKUP_S3_ACCESS_KEY_ID: setting.text('an access key id').optional(),
  /** The secret of that access key. */
  BACKUP_S3_SECRET_ACCESS_KEY: setting.text('a secret access key').optional(),
}

export type BackupStoreSettings = z.output<z.ZodObject<typeof backupStoreSettings>>

/** A bucket needs all of these. */
export const BUCKET_SETTINGS = [
  'BACKUP_S3_BUCKET',
  'BACKUP_S3_ENDPOINT',
  'BACKUP_S3_ACCESS_KEY_ID',
  'BACKUP_S3_SECRET_ACCESS_KEY',
] as const

export function storeSettings(
  settings: BackupStoreSettings & { PDS_DATA_DIR?: string },
): StoreSettings {
  const { BACKUP_S3_BUCKET: bucket, BACKUP_S3_ENDPOINT: endpoint } = settings
  const { BACKUP_S3_ACCESS_KEY_ID: accessKeyId, BACKUP_S3_SECRET_ACCESS_KEY: secretAccessKey } =
    settings
  if (bucket && endpoint && accessKeyId && secretAccessKey)
    return { bucket, endpoint, region: settings.BACKUP_S3_REGION, accessKeyId, secretAccessKey }
  return { folder: resolve(settings.BACKUP_DIR ?? join(settings.PDS_DATA_DIR ?? '', 'backups')) }
}
