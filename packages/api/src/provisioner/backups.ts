import { z } from 'zod'
import { timestamp } from '../fields.js'
import { listQuery, nextPage } from '../paging.js'
import { raw, route } from '../route.js'
import { limited, needsPds } from './fields.js'

export const backupKind = z.enum([
  'manual',
  'nightly',
  'before-restore',
  'before-upgrade',
  'final',
  'move',
  'continuous',
  'suspension',
])
export const backupStatus = z.enum(['pending', 'running', 'complete', 'failed', 'expired'])

export const backup = z.object({
  id: z.string(),
  kind: backupKind,
  status: backupStatus,
  bytes: z
    .int()
    .nullable()
    .describe('The size of the data. The download, which is compressed, is about as large'),
  error: z.string().nullable(),
  createdAt: timestamp,
  completedAt: timestamp.nullable(),
  restoredAt: timestamp.nullable(),
})

const backupList = z.object({
  available: z.boolean(),
  intervalSeconds: z
    .int()
    .nullable()
    .describe('How soon a change is backed up. Null if only nightly'),
  coveredAt: timestamp.nullable().describe('Every change before this time is in a backup'),
  checkedAt: timestamp.nullable().describe('When the newest backup was opened and verified'),
  backups: z.array(backup),
})

const backupId = z.object({ id: z.string() })
const makesBackup = { ...needsPds, NotSupported: 409, NotReady: 409 }
const needsBackup = { ...needsPds, NoBackup: 404, NotReady: 409 }
const readsBackup = { ...needsBackup, BackupUnreadable: 502 }
const restores = { NotRestorable: 409, NotRunning: 409 }

export const backupRoutes = {
  backups: route({
    method: 'GET',
    path: '/api/pds/backups',
    summary: 'Your backups, newest first',
    access: 'customer',
    output: backupList,
    errors: needsPds,
  }),
  backUp: route({
    method: 'POST',
    path: '/api/pds/backups',
    summary: 'Back up now',
    description:
      'The backup goes from `pending` to `complete` or `failed`. You can ask for 10 in 24 hours.',
    access: 'customer',
    output: backupId,
    errors: { ...makesBackup, ...limited },
  }),
  restoreBackup: route({
    method: 'POST',
    path: '/api/pds/backups/:id/restore',
    summary: 'Restore a backup',
    description: 'The PDS is `restoring` once this has answered. A suspended PDS is refused.',
    access: 'customer',
    params: backupId,
    output: backupId,
    errors: { ...needsBackup, ...restores },
  }),
  backupAccounts: route({
    method: 'GET',
    path: '/api/pds/backups/:id/accounts',
    summary: 'The accounts in a backup',
    access: 'customer',
    params: backupId,
    output: z.object({
      accounts: z
        .array(z.object({ did: z.string(), handle: z.string().nullable() }))
        .nullable()
        .describe('Null for a backup of version 1, which has no list'),
    }),
    errors: readsBackup,
  }),
  restoreBackupAccount: route({
    method: 'POST',
    path: '/api/pds/backups/:id/accounts/:did/restore',
    summary: 'Restore one account from a backup',
    description:
      'Its records, uploads and preferences go back, and a deleted account returns. The PDS is `restoring` meanwhile.',
    access: 'customer',
    params: backupId.extend({
      did: z
        .string()
        .max(2048)
        .regex(/^did:[a-z]+:[\w.:%-]+$/),
    }),
    output: backupId,
    errors: { ...readsBackup, ...restores, NoAccount: 404 },
  }),
  downloadBackup: route({
    method: 'GET',
    path: '/api/pds/backups/:id/download',
    summary: 'Download a backup',
    access: 'customer',
    params: backupId,
    output: raw.file('application/gzip', "The PDS's data folder, as .tar.gz"),
    errors: { ...readsBackup, ...limited },
  }),
  adminBackups: route({
    method: 'GET',
    path: '/admin/pds/:id/backups',
    summary: "The backups of a PDS's owner, newest first",
    access: 'admin',
    params: z.object({ id: z.uuid() }),
    query: listQuery,
    output: backupList.extend({ cursor: nextPage }),
    errors: needsPds,
  }),
  adminRestore: route({
    method: 'POST',
    path: '/admin/pds/:id/restore',
    summary: 'Restore a PDS, by default from its newest backup',
    description:
      'The store is searched first, so backups that the database does not know are found too.',
    access: 'admin',
    params: z.object({ id: z.uuid() }),
    body: z.object({ backupId: z.string().optional() }),
    output: backupId.extend({ createdAt: timestamp }),
    errors: { ...readsBackup, ...restores },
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
