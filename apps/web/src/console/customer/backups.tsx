import { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { ActionButton } from '../../api/action-button.js'
import { api } from '../../api/api.js'
import { Paged } from '../../api/paged.js'
import type { ListedPds } from '../../api/pds.js'
import { type Backup, KINDS } from '../../dashboard/backup-actions.js'
import { BACKUP_STATUS, Standing } from '../../dashboard/backups.js'
import { Ask, Card, Empty, formatBytes, formatTime, StatusBadge, Table } from '../../ui/index.js'

export function ServerBackups({ pds }: { pds: ListedPds }): ReactNode {
  const params = { id: pds.id }
  if (pds.driver === 'remote') return <Empty title="This PDS is backed up by its host" />
  const actions = pds.desired !== 'deleted' && (
    <>
      <Restore pds={pds} />
      <ActionButton
        action={() => api.call(provisioner.adminBackUp, { params })}
        done="The backup has started."
      >
        Back up now
      </ActionButton>
    </>
  )
  return (
    <Card title="Backups" actions={actions}>
      <Paged route={provisioner.adminBackups} params={params} query={{ limit: 10 }} every={3000}>
        {(overview) => (
          <>
            <Standing {...overview} />
            <Table
              label="Backups"
              rows={overview.backups}
              rowKey={({ id }) => id}
              empty={<Empty title="No backups yet" />}
              columns={[
                {
                  header: 'Made',
                  cell: ({ createdAt, error, restoredAt }) => (
                    <div>
                      {formatTime(createdAt)}
                      <div className="muted small">
                        {error ?? (restoredAt && `Restored on ${formatTime(restoredAt)}`)}
                      </div>
                    </div>
                  ),
                },
                { header: 'Kind', cell: ({ kind }) => KINDS[kind] },
                {
                  header: 'Status',
                  cell: ({ status }) => <StatusBadge status={status} looks={BACKUP_STATUS} />,
                },
                {
                  header: 'Size',
                  right: true,
                  cell: ({ bytes }) => bytes !== null && formatBytes(bytes),
                },
                {
                  header: '',
                  cell: (backup) =>
                    canRestore(pds, backup) && <Restore pds={pds} backup={backup} />,
                },
              ]}
            />
          </>
        )}
      </Paged>
    </Card>
  )
}

/** One from before the PDS was made is of an earlier PDS. */
function canRestore(pds: ListedPds, { status, createdAt }: Backup): boolean {
  return pds.desired !== 'deleted' && status === 'complete' && createdAt >= pds.createdAt
}

/** Without `backup`, the store is searched for the newest, which the list may not have. */
function Restore({
  pds: { id, hostname },
  backup,
}: {
  pds: ListedPds
  backup?: Backup
}): ReactNode {
  return (
    <Ask
      label={backup ? 'Restore' : 'Restore the newest'}
      confirm="Restore"
      size={backup && 'small'}
      title={`Restore ${hostname} from ${backup ? `the backup of ${formatTime(backup.createdAt)}` : 'its newest backup'}?`}
      destructive
      typed={hostname}
      action={() =>
        api.call(provisioner.adminRestore, { params: { id }, body: { backupId: backup?.id } })
      }
      done="The restore has started."
    >
      <p>
        Any change since that backup is removed, and the PDS is offline meanwhile. What is there now
        is backed up first. Takedowns stay in force.
      </p>
    </Ask>
  )
}
