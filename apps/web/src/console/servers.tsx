import { provisioner } from '@aloft/api/provisioner'
import { type ReactNode, useState } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { usePlanName } from '../api/billing.js'
import { useRead } from '../api/hooks.js'
import type { ListedPds, PdsStatus } from '../api/pds.js'
import { PdsBadge } from '../dashboard/badges.js'
import {
  Ask,
  Card,
  Empty,
  Field,
  formatAgo,
  formatCount,
  Loaded,
  Stat,
  Table,
  useRowDialog,
} from '../ui/index.js'
import { InspectServer } from './inspect-server.js'

function isFailing({ attempts, notice, backupError, downSince, status }: ListedPds): boolean {
  return (
    attempts > 0 ||
    Boolean(notice || backupError || downSince) ||
    status === 'deploy_succeeded_no_id'
  )
}

export function Servers(): ReactNode {
  const list = useRead(provisioner.adminPdses, { every: 5000 })
  return <Loaded query={list}>{({ services }) => <Fleet services={services} />}</Loaded>
}

function Fleet({ services }: { services: ListedPds[] }): ReactNode {
  const [search, setSearch] = useState('')
  const planName = usePlanName()
  const capacity = useRead(provisioner.adminCapacity, { every: 30_000 }).data?.capacity
  const inspect = useRowDialog(services, {
    verb: 'Inspect',
    rowKey: ({ id }) => id,
    name: ({ hostname }) => hostname,
    wide: true,
    content: (server) => <InspectServer {...server} />,
  })
  const count = (...statuses: PdsStatus[]): string =>
    formatCount(services.filter(({ status }) => statuses.includes(status)).length)
  const rows = services
    .filter(({ hostname, email }) => `${hostname} ${email}`.includes(search.trim().toLowerCase()))
    .sort((a, b) => Number(isFailing(b)) - Number(isFailing(a)))
  return (
    <>
      <div className="columns narrow">
        <Stat label="Running" value={count('running')} />
        <Stat label="Starting or restoring" value={count('provisioning', 'restoring')} />
        <Stat label="Paused" value={count('suspended')} />
        <Stat label="Failing" value={formatCount(services.filter(isFailing).length)} />
        {capacity && (
          <Stat
            label={`More that fit, by ${Object.entries(capacity.by).find(([, fits]) => fits === capacity.fits)?.[0]}`}
            value={formatCount(capacity.fits)}
          />
        )}
      </div>
      <Card title="PDSes" description="Any that are failing come first.">
        <Field
          label="Find by hostname or email"
          type="search"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <Table
          label="PDSes"
          rows={rows}
          filter={search}
          rowKey={({ id }) => id}
          empty={
            <Empty title={search ? 'No PDS matches' : 'No PDSes yet'}>
              {search ? 'Try a shorter search.' : 'One shows here as soon as a customer has paid.'}
            </Empty>
          }
          columns={[
            {
              header: 'Hostname',
              cell: ({ hostname, error, notice, backupError, apart }) => (
                <div>
                  {hostname}
                  <div className="field-note" data-tone="danger">
                    {error ?? notice ?? backupError}
                  </div>
                  {apart && <div className="field-note">In its own process for now. {apart}.</div>}
                </div>
              ),
              sortBy: ({ hostname }) => hostname,
            },
            {
              header: 'Customer',
              cell: ({ email }) => email,
              sortBy: ({ email }) => email,
            },
            {
              header: 'Plan',
              cell: ({ planId }) => planName(planId),
              sortBy: ({ planId }) => planId,
            },
            {
              header: 'Status',
              cell: ({ status }) => <PdsBadge status={status} />,
              sortBy: ({ status }) => status,
            },
            {
              header: 'Last backup',
              cell: ({ lastBackupAt }) => (lastBackupAt ? formatAgo(lastBackupAt) : 'None'),
              sortBy: ({ lastBackupAt }) => lastBackupAt ?? '',
            },
            {
              header: '',
              cell: (server) => (
                <div className="row">
                  <Retry {...server} />
                  {inspect.button(server)}
                </div>
              ),
            },
          ]}
        />

        {inspect.dialog}
      </Card>
    </>
  )
}

function Retry({ id, hostname, status, attempts, notice, downSince }: ListedPds): ReactNode {
  if (notice && attempts === 0)
    return (
      <ActionButton
        size="small"
        action={() => api.call(provisioner.adminRetry, { params: { id } })}
      >
        Mark as done
      </ActionButton>
    )
  if (status !== 'deploy_succeeded_no_id')
    return (
      (attempts > 0 || downSince) && (
        <ActionButton
          size="small"
          action={() => api.call(provisioner.adminRetry, { params: { id } })}
          done={`Trying ${hostname} again.`}
        >
          Retry
        </ActionButton>
      )
    )
  return (
    <Ask
      label="Retry"
      size="small"
      title={`Find ${hostname} at the remote host`}
      action={(value) =>
        api.call(provisioner.adminRetry, {
          params: { id },
          body: { remoteId: value('id').trim() || null },
        })
      }
    >
      <p>
        The remote host took the order but gave no id. Look for it there first: deploying again
        could make a second one.
      </p>
      <Field label="Its id there" name="id" hint="Left empty, it is deployed again." />
    </Ask>
  )
}
