import { z } from 'zod'
import { timestamp } from '../fields.js'
import { raw, route } from '../route.js'
import { limited, needsPds } from './fields.js'

export const backupKind = z.enum([
  'manual',
  'nightly',
  'before-restore',
  'before-upgrade',
  'final',
  'move',
])
export const backupStatus = z.enum(['pending', 'running', 'complete', 'failed', 'expired'])

export const backup = z.object({
  id: z.string(),
  kind: backupKind,
  status: backupStatus,
  bytes: z.int().nullable().describe('The size of the download'),
  error: z.string().nullable(),
  createdAt: timestamp,
  completedAt: timestamp.nullable(),
  restoredAt: timestamp.nullable(),
})

const backupId = z.object({ id: z.string() })
const makesBackup = { ...needsPds, NotSupported: 409, NotReady: 409 }
const needsBackup = { ...needsPds, NoBackup: 404, NotReady: 409 }

export const backupRoutes = {
  backups: route({
    method: 'GET',
    path: '/api/pds/backups',
    summary: 'Your backups, newest first',
    access: 'customer',
    output: z.object({ available: z.boolean(), backups: z.array(backup) }),
    errors: needsPds,
  }),
  backUp: route({
    method: 'POST',
    path: '/api/pds/backups',
    summary: 'Back up now',
    access: 'customer',
    output: backupId,
    errors: { ...makesBackup, ...limited },
  }),
  restoreBackup: route({
    method: 'POST',
    path: '/api/pds/backups/:id/restore',
    summary: 'Go back to a backup',
    access: 'customer',
    params: backupId,
    output: backupId,
    errors: { ...needsBackup, NotRestorable: 409, NotRunning: 409 },
  }),
  downloadBackup: route({
    method: 'GET',
    path: '/api/pds/backups/:id/download',
    summary: 'Download a backup',
    access: 'customer',
    params: backupId,
    output: raw.file('application/gzip', "The PDS's data folder, as .tar.gz"),
    errors: { ...needsBackup, BackupUnreadable: 502 },
  }),
  adminBackUp: route({
    method: 'POST',
    path: '/admin/pds/:id/backups',
    summary: 'Back a PDS up now',
    access: 'admin',
    params: z.object({ id: z.uuid() }),
    output: backupId,
    errors: makesBackup,
  }),
}
