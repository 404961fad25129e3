import type { Answer } from '@aloft/api'
import type { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { Empty, formatTime, humanize, Table } from '../ui/index.js'

export function AuditLog({ entries }: Answer<typeof provisioner.audit>): ReactNode {
  return (
    <Table
      label="Audit log"
      rows={entries}
      rowKey={({ id }) => id}
      empty={
        <Empty title="Nothing yet">Changes to accounts, domains and backups are listed here.</Empty>
      }
      pageSize={100}
      columns={[
        { header: 'What', cell: ({ summary }) => summary },
        { header: 'By', cell: ({ actor }) => humanize(actor) },
        {
          header: 'When',
          right: true,
          cell: ({ at }) => <span className="nowrap">{formatTime(at)}</span>,
        },
      ]}
    />
  )
}
