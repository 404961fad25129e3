import { billing } from '@aloft/api/billing'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api, follow } from '../api/api.js'
import { type Plan, type Subscription, usePlans } from '../api/billing.js'
import { PlanCard, priceOf } from '../order/plan-card.js'
import { Ask, Button, Card, Facts, Field, formatDate, Loaded, plural } from '../ui/index.js'
import { SubscriptionBadge } from './badges.js'
import { Invoices } from './invoices.js'

export function Billing({ subscription }: { subscription: Subscription }): ReactNode {
  const { status, plan, renewsAt, trialEndsAt, cancelAt, hasPortal } = subscription
  const catalogue = usePlans()
  const isLive = ['trialing', 'active', 'past_due', 'suspended'].includes(status)
  const canChange =
    status === 'trialing' ||
    status === 'active' ||
    (status === 'cancelled' && !subscription.paymentPending)
  return (
    <>
      <Card
        title="Subscription"
        actions={
          <>
            {hasPortal && (
              <ActionButton action={() => api.call(billing.portal).then(follow)}>
                Payment details
              </ActionButton>
            )}
            {isLive &&
              (cancelAt ? (
                <ActionButton
                  variant="primary"
                  action={() => api.call(billing.resume)}
                  done="Your subscription goes on."
                >
                  Keep my subscription
                </ActionButton>
              ) : (
                <Cancel subscription={subscription} retentionDays={catalogue.data?.retentionDays} />
              ))}
          </>
        }
      >
        <Facts
          facts={{
            Plan: `${plan.name}: ${priceOf(plan)}`,
            Status: <SubscriptionBadge status={status} />,
            'Trial ends': status === 'trialing' && trialEndsAt && formatDate(trialEndsAt),
            Renews: status !== 'trialing' && !cancelAt && renewsAt && formatDate(renewsAt),
            Ends: cancelAt && formatDate(cancelAt),
          }}
        />
      </Card>
      {canChange && (
        <Loaded query={catalogue}>
          {({ plans }) => (
            <div className="columns plans">
              {plans.map((each) => (
                <PlanCard key={each.id} plan={each}>
                  <ChoosePlan plan={each} subscription={subscription} />
                </PlanCard>
              ))}
            </div>
          )}
        </Loaded>
      )}
      <Invoices />
    </>
  )
}

function ChoosePlan({
  plan,
  subscription: { plan: present, status, hostname },
}: {
  plan: Plan
  subscription: Subscription
}): ReactNode {
  const hasEnded = status === 'cancelled'
  if (!hasEnded && plan.id === present.id) return <Button disabled>Your plan</Button>
  const isSmaller = plan.diskGb < present.diskGb || plan.maxAccounts < present.maxAccounts
  const label = `${hasEnded ? 'Subscribe to' : 'Switch to'} ${plan.name}`
  return (
    <Ask
      label={label}
      title={`${label}?`}
      action={(value) =>
        api
          .call(hasEnded ? billing.resubscribe : billing.changePlan, {
            body: {
              plan: plan.id,
              invite: value('invite').trim() || undefined,
            },
          })
          .then(follow)
      }
    >
      <p>
        {plan.name} is {priceOf(plan).replace('Free', 'free')}.{' '}
        {hasEnded
          ? `${hostname} starts again with all its data.`
          : termsOfChange(present, plan, status)}
      </p>
      {isSmaller && (
        <p>
          Nothing is deleted. Past {plan.diskGb} GB or {plural(plan.maxAccounts, 'account')},
          uploads or new accounts are refused.
        </p>
      )}
      {plan.inviteOnly && (
        <Field label="Invitation code" name="invite" required={plan.id !== present.id} />
      )}
    </Ask>
  )
}

function termsOfChange(from: Plan, to: Plan, status: Subscription['status']): string {
  if (from.priceCents === 0 && to.priceCents > 0) return 'You are taken to the payment page next.'
  if (from.priceCents === 0 || status === 'trialing')
    return 'It holds at once, and nothing is charged now.'
  return 'It holds at once, and the difference for the rest of this month is charged or credited.'
}

function Cancel({
  subscription,
  retentionDays,
}: {
  subscription: Subscription
  retentionDays?: number
}): ReactNode {
  const { hostname, status, plan, renewsAt } = subscription
  const end = plan.priceCents > 0 && (status === 'active' || status === 'trialing') && renewsAt
  return (
    <Ask
      label="Cancel subscription"
      confirm="End my subscription"
      title={`Cancel ${hostname}?`}
      destructive
      action={() => api.call(billing.cancel)}
    >
      <p>
        {hostname} and every account on it go offline {end ? `on ${formatDate(end)}` : 'at once'}.
      </p>
      <p>
        The data is kept{' '}
        {retentionDays === undefined ? 'for a while' : `for ${plural(retentionDays, 'day')}`} after
        that, to download or to come back to. Then it is deleted.
      </p>
    </Ask>
  )
}
