import type { Wire } from '@aloft/api'
import type { backup } from '@aloft/api/provisioner'
import { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import type { Pds } from '../api/pds.js'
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

type Backup = Wire<typeof backup>

const STATUS: Looks<Backup['status']> = {
  pending: ['info', 'Waiting'],
  running: ['info', 'Backing up'],
  complete: ['success', 'Complete'],
  failed: ['danger', 'Failed'],
  expired: ['neutral', 'Expired'],
}

function isUnderWay({ status }: Backup): boolean {
  return status === 'pending' || status === 'running'
}

export function Backups({ pds }: { pds: Pds }): ReactNode {
  const list = useRead(provisioner.backups, {
    every: (data) => (pds.status === 'restoring' || data?.backups.some(isUnderWay) ? 1000 : 10_000),
  })
  const canBackUp = list.data?.available && (pds.status === 'running' || pds.status === 'suspended')
  const canRestore = pds.status === 'running' || pds.status === 'deploy_failed'
  return (
    <Card
      title="Backups"
      description="One is made every night. A download holds your accounts' signing keys, so keep it as safe as a password."
      actions={
        <ActionButton
          variant="primary"
          disabled={!canBackUp}
          action={() => api.call(provisioner.backUp)}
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
                        <ButtonLink
                          size="small"
                          href={api.urlOf(provisioner.downloadBackup, { params: { id } })}
                        >
                          Download
                        </ButtonLink>
                        <Ask
                          label="Restore"
                          size="small"
                          disabled={!canRestore}
                          title={`Restore the backup of ${formatTime(createdAt)}?`}
                          destructive
                          typed={pds.hostname}
                          action={() => api.call(provisioner.restoreBackup, { params: { id } })}
                        >
                          <p>
                            Every account, post and upload made on {pds.hostname} since then is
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
