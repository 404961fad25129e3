import type { Wire } from '@aloft/api'
import { type backup, provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import type { Pds } from '../api/pds.js'
import { ConfirmedDownload, confirmIdentity } from '../auth/confirm-identity.js'
import { Ask, formatTime, Loaded, Select } from '../ui/index.js'

export type Backup = Wire<typeof backup>

export const KINDS: Record<Backup['kind'], string> = {
  continuous: 'Automatic',
  nightly: 'Nightly',
  manual: 'Manual',
  move: 'During a move',
  suspension: 'At suspension',
  'before-restore': 'Before a restore',
  'before-upgrade': 'Before an upgrade',
  final: 'Final',
}

interface Props {
  pds: Pds
  backup: Backup
  label: string
  size?: 'small'
}

function canRestore({ status }: Pds): boolean {
  return status === 'running' || status === 'deploy_failed'
}

export function DownloadBackup({ backup: { id }, label, size }: Omit<Props, 'pds'>): ReactNode {
  return (
    <ConfirmedDownload size={size} href={api.urlOf(provisioner.downloadBackup, { params: { id } })}>
      {label}
    </ConfirmedDownload>
  )
}

export function RestoreAll({ pds, backup: { id, createdAt }, label, size }: Props): ReactNode {
  return (
    <Ask
      {...{ label, size }}
      confirm="Restore"
      disabled={!canRestore(pds)}
      title={`Restore the backup of ${formatTime(createdAt)}?`}
      destructive
      typed={pds.hostname}
      action={async () => {
        await confirmIdentity()
        await api.call(provisioner.restoreBackup, { params: { id } })
      }}
    >
      <p>
        Every account, post and upload made on {pds.hostname} since then is removed, and the server
        is offline meanwhile.
      </p>
      <p className="muted">What is there now is backed up first, so you can go back to it.</p>
    </Ask>
  )
}

export function RestoreAccount({ pds, backup: { id, createdAt }, label }: Props): ReactNode {
  return (
    <Ask
      label={label}
      confirm="Restore this account"
      disabled={!canRestore(pds)}
      title={`Restore one account to ${formatTime(createdAt)}?`}
      destructive
      action={async (value) => {
        if (!value('did')) throw new Error('Choose an account first.')
        await confirmIdentity()
        await api.call(provisioner.restoreBackupAccount, { params: { id, did: value('did') } })
      }}
    >
      <AccountChoice id={id} />
      <p>
        Its posts, uploads and preferences go back to that time, and its password and handle stay as
        they are. If the account was deleted, it comes back. Other accounts lose nothing, but the
        server is offline for a moment.
      </p>
      <p className="muted">What is there now is backed up first, so you can go back to it.</p>
    </Ask>
  )
}

function AccountChoice({ id }: { id: string }): ReactNode {
  const query = useRead(provisioner.backupAccounts, { params: { id } })
  return (
    <Loaded query={query}>
      {({ accounts }) =>
        accounts?.length ? (
          <Select label="Account" name="did" required defaultValue="">
            <option value="" disabled>
              Choose an account
            </option>
            {accounts
              .map(({ did, handle }) => ({ did, name: handle ?? did }))
              .sort((a, b) => a.name.localeCompare(b.name))
              .map(({ did, name }) => (
                <option key={did} value={did}>
                  {name}
                </option>
              ))}
          </Select>
        ) : (
          <p>
            {accounts
              ? 'The server had no accounts at that time.'
              : 'This backup is in an older format, which has no list of accounts.'}
          </p>
        )
      }
    </Loaded>
  )
}
