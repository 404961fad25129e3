import { type ReactNode, useState } from 'react'
import { ActionButton } from '../api/action-button.js'
import { isOver, type Subscription } from '../api/billing.js'
import { post } from '../api/client.js'
import { useSettled } from '../api/hooks.js'
import { Paged } from '../api/old-paged.js'
import { SubscriptionBadge } from '../dashboard/badges.js'
import { Ask, Card, Empty, Field, formatDate, Table } from '../ui/index.js'

const CUSTOMERS = '/api/console/billing/customers'

type Customer = Subscription & {
  userId: string
  email: string
  stripeCustomerId: string | null
  error: string | null
}

export function Customers(): ReactNode {
  const [typed, setTyped] = useState('')
  const search = useSettled(typed.trim())
  return (
    <Card title="Customers" description="Everyone who has started an order.">
      <Field
        label="Find by email or hostname"
        type="search"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Paged<{ customers: Customer[]; cursor?: string }>
        key={search}
        path={CUSTOMERS}
        query={{ search, limit: '25' }}
        every={10_000}
      >
        {({ customers }) => (
          <Table
            label="Customers"
            rows={customers}
            rowKey={({ userId }) => userId}
            empty={
              <Empty title={search ? 'No customer matches' : 'No customers yet'}>
                {search ? 'Try a shorter search.' : 'Send people to your pricing page.'}
              </Empty>
            }
            columns={[
              {
                header: 'Email',
                cell: ({ email, error }) => (
                  <div>
                    {email}
                    <div className="field-note" data-tone="danger">
                      {error}
                    </div>
                  </div>
                ),
              },
              { header: 'Hostname', cell: ({ hostname }) => hostname },
              { header: 'Plan', cell: ({ plan }) => plan.name },
              { header: 'Status', cell: ({ status }) => <SubscriptionBadge status={status} /> },
              { header: 'Next', cell: nextDate },
              { header: '', cell: (customer) => <Actions {...customer} /> },
            ]}
          />
        )}
      </Paged>
    </Card>
  )
}

function nextDate({ deleteAfter, graceEndsAt, cancelAt, renewsAt }: Customer): string | undefined {
  const dates = { Deleted: deleteAfter, Paused: graceEndsAt, Ends: cancelAt, Renews: renewsAt }
  const [what, when] = Object.entries(dates).find(([, date]) => date) ?? []
  return when ? `${what} ${formatDate(when)}` : undefined
}

function Actions(customer: Customer): ReactNode {
  const { userId, email, hostname, stripeCustomerId, status } = customer
  const path = `${CUSTOMERS}/${encodeURIComponent(userId)}`
  return (
    <div className="row">
      {stripeCustomerId && (
        <ActionButton
          size="small"
          action={() => post(`${path}/sync`)}
          done={`${email} is up to date with Stripe.`}
        >
          Sync
        </ActionButton>
      )}
      {!isOver(customer) && status !== 'cancelled' && (
        <Ask
          label="End"
          confirm="End subscription"
          size="small"
          title={`End the subscription of ${email}?`}
          destructive
          typed={hostname}
          action={() => post(`${path}/cancel`)}
          done="The subscription has ended."
        >
          <p>
            {hostname} and every account on it go offline at once, and are deleted when the
            retention period is over. Nothing is refunded.
          </p>
        </Ask>
      )}
    </div>
  )
}
