import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { post } from '../api/client.js'
import { useGet } from '../api/hooks.js'
import type { Service } from '../api/pds.js'
import {
  Ask,
  ButtonLink,
  Card,
  Empty,
  formatBytes,
  formatTime,
  humanize,
  Loaded,
  type Looks,
  StatusBadge,
  Table,
} from '../ui/index.js'

interface Backup {
  id: string
  kind: 'manual' | 'nightly' | 'before-restore' | 'before-upgrade' | 'final'
  status: 'pending' | 'running' | 'complete' | 'failed'
  createdAt: string
  bytes: number | null
  error: string | null
  restoredAt: string | null
}

const STATUS: Looks<Backup['status']> = {
  pending: ['info', 'Waiting'],
  running: ['info', 'Backing up'],
  complete: ['success', 'Complete'],
  failed: ['danger', 'Failed'],
}

function isUnderWay({ status }: Backup): boolean {
  return status === 'pending' || status === 'running'
}

export function Backups({ service }: { service: Service }): ReactNode {
  const list = useGet<{ backups: Backup[]; available: boolean }>('/api/pds/backups', {
    every: (data) =>
      service.status === 'restoring' || data?.backups.some(isUnderWay) ? 1000 : 10_000,
  })
  const canBackUp =
    list.data?.available && (service.status === 'running' || service.status === 'suspended')
  const canRestore = service.status === 'running' || service.status === 'deploy_failed'
  return (
    <Card
      title="Backups"
      description="One is made every night. A download holds your accounts' signing keys, so keep it as safe as a password."
      actions={
        <ActionButton
          variant="primary"
          disabled={!canBackUp}
          action={() => post('/api/pds/backups')}
        >
          Back up now
        </ActionButton>
      }
    >
      <Loaded query={list}>
        {({ backups, available }) => {
          if (!available)
            return (
              <Empty title="Backups are not offered here">
                Ask the operator to set up a place to keep them.
              </Empty>
            )
          return (
            <Table
              label="Backups"
              rows={backups}
              rowKey={({ id }) => id}
              empty={
                <Empty title="No backups yet">
                  The first is made tonight, or when you ask for one.
                </Empty>
              }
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
                { header: 'Kind', cell: ({ kind }) => humanize(kind) },
                {
                  header: 'Status',
                  cell: ({ status }) => <StatusBadge status={status} looks={STATUS} />,
                },
                {
                  header: 'Size',
                  right: true,
                  cell: ({ bytes }) => bytes !== null && formatBytes(bytes),
                },
                {
                  header: '',
                  cell: ({ id, status, createdAt }) =>
                    status === 'complete' && (
                      <div className="row">
                        <ButtonLink size="small" href={`/api/pds/backups/${id}/download`}>
                          Download
                        </ButtonLink>
                        <Ask
                          label="Restore"
                          size="small"
                          disabled={!canRestore}
                          title={`Restore the backup of ${formatTime(createdAt)}?`}
                          destructive
                          typed={service.hostname}
                          action={() => post(`/api/pds/backups/${id}/restore`)}
                        >
                          <p>
                            Every account, post and upload made on {service.hostname} since then is
                            removed, and the server is offline meanwhile.
                          </p>
                          <p className="muted">
                            What is there now is backed up first, so you can go back to it.
                          </p>
                        </Ask>
                      </div>
                    ),
                },
              ]}
            />
          )
        }}
      </Loaded>
    </Card>
  )
}
