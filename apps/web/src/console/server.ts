import type { ServiceStatus } from '../api/pds.js'

export const PDS = '/api/console/provisioner/pds'

export interface Server {
  id: string
  email: string
  hostname: string
  url: string | null
  driver: string
  namespace: string | null
  planId: string
  version: string | null
  status: ServiceStatus
  error: string | null
  attempts: number
  retryAt: string | null
  deleteAfter: string | null
  lastBackupAt: string | null
  backupError: string | null
  /** A chore left to the operator at a remote host. */
  notice: string | null
  crawls: { relay: string; accepted: boolean; error: string | null }[]
  createdAt: string
}
