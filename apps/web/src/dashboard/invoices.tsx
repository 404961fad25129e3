import { billing } from '@aloft/api/billing'
import type { ReactNode } from 'react'
import { useRead } from '../api/hooks.js'
import {
  ButtonLink,
  Card,
  Empty,
  formatDate,
  formatMoney,
  Loaded,
  type Looks,
  StatusBadge,
  Table,
} from '../ui/index.js'

const INVOICE_STATUS: Looks<string> = {
  open: ['warning', 'Due'],
  paid: ['success', 'Paid'],
  void: ['neutral', 'Void'],
  uncollectible: ['danger', 'Unpaid'],
}

export function Invoices(): ReactNode {
  return (
    <Card title="Invoices">
      <Loaded query={useRead(billing.invoices)}>
        {({ invoices }) => (
          <Table
            label="Invoices"
            rows={invoices}
            rowKey={({ id }) => id}
            empty={<Empty title="No invoices yet">Each payment adds one here.</Empty>}
            columns={[
              { header: 'Date', cell: ({ createdAt }) => formatDate(createdAt) },
              { header: 'Number', cell: ({ number }) => number },
              {
                header: 'Status',
                cell: ({ status }) => <StatusBadge status={status} looks={INVOICE_STATUS} />,
              },
              {
                header: 'Total',
                right: true,
                cell: ({ totalCents, currency }) => formatMoney(totalCents, currency),
              },
              {
                header: '',
                cell: ({ url, pdfUrl, status }) => (
                  <div className="row">
                    {url && (
                      <ButtonLink size="small" href={url}>
                        {status === 'open' ? 'Pay' : 'View'}
                      </ButtonLink>
                    )}
                    {pdfUrl && (
                      <ButtonLink size="small" href={pdfUrl}>
                        PDF
                      </ButtonLink>
                    )}
                  </div>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  )
}
