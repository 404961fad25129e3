import { billing, formatMoney } from '@aloft/api/billing'
import type { ReactNode } from 'react'
import { useRead } from '../api/hooks.js'
import { Badge, Card, formatDate, humanize, Loaded, Table } from '../ui/index.js'

/** Shown once there has been a dispute. */
export function Disputes(): ReactNode {
  const query = useRead(billing.disputes, { every: 30_000 })
  if (query.isPending || query.data?.disputes.length === 0) return null
  return (
    <Card title="Disputed payments" description="Respond to each in Stripe's dashboard.">
      <Loaded query={query}>
        {({ disputes }) => (
          <Table
            label="Disputed payments"
            rows={disputes}
            rowKey={({ id }) => id}
            columns={[
              { header: 'Opened', cell: ({ createdAt }) => formatDate(createdAt) },
              { header: 'Customer', cell: ({ email, id }) => email ?? `Unknown (${id})` },
              {
                header: 'Amount',
                cell: ({ amountCents, currency }) => formatMoney(amountCents, currency),
              },
              { header: 'Reason', cell: ({ reason }) => humanize(reason) },
              {
                header: 'Status',
                cell: ({ status, respondBy }) =>
                  status.endsWith('needs_response') ? (
                    <Badge tone="danger">
                      Respond{respondBy && ` by ${formatDate(respondBy)}`}
                    </Badge>
                  ) : (
                    <Badge>{humanize(status)}</Badge>
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  )
}
