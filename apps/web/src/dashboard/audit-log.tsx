import type { Answer } from '@aloft/api'
import type { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { Empty, formatTime, humanize, Table, TechnicalDetail } from '../ui/index.js'

type Page = Answer<typeof provisioner.audit>

/** The summary of each of these ends in the words of whatever failed, which are not for a customer. */
const FAILURES: Record<string, string> = {
  'pds.fail': 'A change to the PDS did not go through',
  'pds.down': 'The PDS stopped answering',
  'backup.restore-failed': 'A restore failed, and nothing was changed',
  'move.fail': 'A move to this PDS stopped',
}

function Summary({ action, summary }: Page['entries'][number]): ReactNode {
  const failure = FAILURES[action]
  if (!failure) return summary
  return (
    <div>
      {failure}
      <TechnicalDetail text={summary} />
    </div>
  )
}

export function AuditLog({ entries }: Page): ReactNode {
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
        { header: 'What', cell: (entry) => <Summary {...entry} /> },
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
