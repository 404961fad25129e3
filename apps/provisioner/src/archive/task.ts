import type { StoreSettings } from '@aloft/backup-store'

/** One backup in its store, with the key that opens it and no other. */
export interface Archive {
  store: StoreSettings
  name: string
  key: string
}

/** The `aloft.json` in each archive. */
export interface Manifest {
  version: 1
  serviceId: string
  hostname: string
  pdsVersion: string | null
  /** Opened by `SECRETS_KEY` alone, so that a backup is whole even if Postgres is lost. */
  sealedSecrets: string
}

export const MANIFEST_FILE = 'aloft.json'
export const REPOS_FOLDER = 'repos'

/** Work on a PDS's folder. It is plain JSON, since it may be handed to a Job. Its `id` recurs on a retry. */
export type Task = { id: string } & (
  | { type: 'backup'; archive: Archive; manifest: Manifest }
  | { type: 'restore'; archive: Archive; keepReplaced: boolean }
  | { type: 'renumber' }
)

export interface TaskResult {
  /** Of a backup: the size of its download, and of the data. */
  bytes?: number
  diskBytes?: number
}
