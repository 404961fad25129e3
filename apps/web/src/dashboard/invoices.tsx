import type { Answer, Wire } from '@aloft/api'
import { billing, formatMoney, type invoiceView } from '@aloft/api/billing'
import type { ReactNode } from 'react'
import { useRead } from '../api/hooks.js'
import {
  Alert,
  ButtonLink,
  Card,
  Empty,
  formatDate,
  Loaded,
  type Looks,
  StatusBadge,
  Table,
} from '../ui/index.js'

export type Invoice = Wire<typeof invoiceView>

const INVOICE_STATUS: Looks<string> = {
  open: ['warning', 'Due'],
  paid: ['success', 'Paid'],
  void: ['neutral', 'Void'],
  uncollectible: ['danger', 'Unpaid'],
  credit: ['info', 'Credit'],
  refunded: ['info', 'Refunded'],
}

export function Invoices(): ReactNode {
  return (
    <Card title="Invoices">
      <Loaded query={useRead(billing.invoices)}>
        {(statement) => (
          <Statement
            {...statement}
            actions={({ url, pdfUrl, status }) => (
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
            )}
          />
        )}
      </Loaded>
    </Card>
  )
}

/** The credit balance and the invoices, for their customer or for an operator. */
export function Statement({
  invoices,
  credit,
  actions,
}: Answer<typeof billing.invoices> & { actions(invoice: Invoice): ReactNode }): ReactNode {
  return (
    <>
      {credit && (
        <Alert title={`Credit balance: ${formatMoney(credit.cents, credit.currency)}`}>
          It comes off the next invoices.
        </Alert>
      )}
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
            cell: (invoice) => <StatusBadge status={statusOf(invoice)} looks={INVOICE_STATUS} />,
          },
          { header: 'Total', right: true, cell: (invoice) => <Total {...invoice} /> },
          { header: '', cell: actions },
        ]}
      />
    </>
  )
}

function statusOf({ status, totalCents, refundedCents }: Invoice): string {
  if (totalCents < 0) return 'credit'
  return refundedCents > 0 && refundedCents >= totalCents ? 'refunded' : status
}

function Total({ status, totalCents, paidCents, refundedCents, currency }: Invoice): ReactNode {
  const fromCredit = status === 'paid' ? totalCents - paidCents : 0
  return (
    <div>
      {formatMoney(Math.abs(totalCents), currency)}
      {fromCredit > 0 && (
        <div className="muted small">{formatMoney(fromCredit, currency)} from credit</div>
      )}
      {refundedCents > 0 && (
        <div className="muted small">{formatMoney(refundedCents, currency)} refunded</div>
      )}
    </div>
  )
}
