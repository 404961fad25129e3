import type { ReactNode } from 'react'
import { useGet } from '../api/hooks.js'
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

interface Invoice {
  id: string
  number: string | null
  status: 'open' | 'paid' | 'void' | 'uncollectible'
  totalCents: number
  currency: string
  createdAt: string
  url: string | null
  pdfUrl: string | null
}

const INVOICE_STATUS: Looks<Invoice['status']> = {
  open: ['warning', 'Due'],
  paid: ['success', 'Paid'],
  void: ['neutral', 'Void'],
  uncollectible: ['danger', 'Unpaid'],
}

export function Invoices(): ReactNode {
  return (
    <Card title="Invoices">
      <Loaded query={useGet<{ invoices: Invoice[] }>('/api/billing/invoices')}>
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
