import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { post } from '../api/client.js'
import { useGet } from '../api/hooks.js'
import { Card, Empty, formatAgo, humanize, Loaded, Table } from '../ui/index.js'

const JOBS = '/api/console/billing/jobs'

interface Job {
  id: string
  kind: string
  subject: string
  error: string
  attempts: number
  since: string
}

export function FailedJobs(): ReactNode {
  return (
    <Card
      title="Failed billing jobs"
      description="Reading from Stripe, sending mail and telling the provisioner. Each is also retried by itself."
    >
      <Loaded query={useGet<{ jobs: Job[] }>(JOBS, { every: 5000 })}>
        {({ jobs }) => (
          <Table
            label="Failed billing jobs"
            rows={jobs}
            rowKey={({ id }) => id}
            empty={<Empty title="Nothing is failing" />}
            columns={[
              {
                header: 'Job',
                cell: ({ kind, subject, error }) => (
                  <div>
                    {humanize(kind)}: {subject}
                    <div className="field-note" data-tone="danger">
                      {error}
                    </div>
                  </div>
                ),
              },
              { header: 'Since', cell: ({ since }) => formatAgo(since) },
              { header: 'Attempts', right: true, cell: ({ attempts }) => attempts },
              {
                header: '',
                cell: ({ id }) => (
                  <ActionButton
                    size="small"
                    action={() => post(`${JOBS}/${encodeURIComponent(id)}/retry`)}
                    done="Trying again."
                  >
                    Retry
                  </ActionButton>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  )
}
