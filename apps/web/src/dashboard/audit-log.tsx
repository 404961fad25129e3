import type { ReactNode } from 'react'
import { Paged } from '../api/old-paged.js'
import type { AuditPage } from '../api/pds.js'
import { Empty, formatTime, humanize, Table } from '../ui/index.js'

export function AuditLog({ path }: { path: string }): ReactNode {
  return (
    <Paged<AuditPage> path={path} every={10_000}>
      {({ entries }) => (
        <Table
          label="Audit log"
          rows={entries}
          rowKey={({ id }) => id}
          empty={
            <Empty title="Nothing yet">
              Changes to accounts, domains and backups are listed here.
            </Empty>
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
      )}
    </Paged>
  )
}
