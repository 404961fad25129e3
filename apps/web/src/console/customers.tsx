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
import {
  Ask,
  Button,
  Card,
  Choice,
  Dialog,
  Empty,
  Facts,
  Field,
  formatDate,
  formatTime,
  Table,
} from '../ui/index.js'
import { CustomerPayments, ReasonField } from './customer-payments.js'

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
              { header: 'Status', cell: (customer) => <SubscriptionBadge {...customer} /> },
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
  const { userId, email, hostname, stripeCustomerId, status, hold, error } = customer
  const params = { userId }
  return (
    <div className="row">
      {stripeCustomerId && (
        <ActionButton
          size="small"
          action={() => api.call(billing.syncCustomer, { params })}
          done={`${email} is up to date with Stripe.`}
        >
          Sync
        </ActionButton>
      )}
      <Details {...customer} />
      {hold ? (
        <Ask
          label="Release"
          size="small"
          title={`Lift the hold on ${hostname}?`}
          action={() => api.call(billing.releaseCustomer, { params })}
          done="The hold is lifted."
        >
          <p>
            It has been on hold since {formatDate(hold.since)}, for this reason: {hold.reason}
          </p>
        </Ask>
      ) : (
        <Ask
          label="Hold"
          confirm="Put on hold"
          size="small"
          title={`Put ${hostname} on hold?`}
          destructive
          action={(value) =>
            api.call(billing.holdCustomer, { params, body: { reason: value('reason') } })
          }
          done={`${hostname} is on hold.`}
        >
          <p>
            It goes offline, and is not deleted, until you release it. No payment lifts the hold,
            and the subscription goes on unless you end it.
          </p>
          <ReasonField />
        </Ask>
      )}
      {!isOver(customer) && (status !== 'cancelled' || error) && (
        <Ask
          label="End"
          confirm="End subscription"
          size="small"
          title={`End the subscription of ${email}?`}
          destructive
          typed={hostname}
          action={(value) =>
            api.call(billing.cancelCustomer, { params, body: { force: Boolean(value('force')) } })
          }
          done="The subscription has ended."
        >
          <p>
            {hostname} and every account on it go offline at once, and are deleted when the
            retention period is over. Nothing is refunded.
          </p>
          {error && (
            <Choice
              name="force"
              label="End it without waiting for Stripe"
              hint="The last read from Stripe failed. The subscription is cancelled there once Stripe answers."
            />
          )}
        </Ask>
      )}
    </div>
  )
}

function Details({ userId, email, plan, consent, stripeCustomerId }: Customer): ReactNode {
  const [open, setOpen] = useState(false)
  if (!stripeCustomerId && !consent) return null
  return (
    <>
      <Button size="small" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Payments
      </Button>
      {open && (
        <Dialog title={email} wide onClose={() => setOpen(false)}>
          <Facts
            facts={{
              'Customer at Stripe': stripeCustomerId,
              'Terms accepted':
                consent && `Version ${consent.version}, on ${formatTime(consent.acceptedAt)}`,
            }}
          />
          {stripeCustomerId && <CustomerPayments userId={userId} currency={plan.currency} />}
        </Dialog>
      )}
    </>
  )
}
