import type { Wire } from '@aloft/api'
import type { customerView } from '@aloft/api/billing'
import { billing } from '@aloft/api/billing'
import { type ReactNode, useState } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { isOver } from '../api/billing.js'
import { useSettled } from '../api/hooks.js'
import { Paged } from '../api/paged.js'
import { SubscriptionBadge } from '../dashboard/badges.js'
import { Ask, Card, Empty, Field, formatDate, Table } from '../ui/index.js'

type Customer = Wire<typeof customerView>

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
      <Paged key={search} route={billing.customers} query={{ search, limit: 25 }} every={10_000}>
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
  return (
    <div className="row">
      {stripeCustomerId && (
        <ActionButton
          size="small"
          action={() => api.call(billing.syncCustomer, { params: { userId } })}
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
          action={() => api.call(billing.cancelCustomer, { params: { userId } })}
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
