import type { Wire } from '@aloft/api'
import { type BillingInterval, billing, formatMoney, type quoteView } from '@aloft/api/billing'
import { type ReactNode, useState } from 'react'
import { api, follow } from '../api/api.js'
import { type Plan, type Subscription, usePlans } from '../api/billing.js'
import { useRead } from '../api/hooks.js'
import { IntervalChoice, intervalOf, PlanCard, priceOf } from '../order/plan-card.js'
import { acceptTerms, TermsBox } from '../order/terms.js'
import { Ask, Button, Field, type FormValues, formatDate, Loaded, plural } from '../ui/index.js'

interface PlanChoice {
  plan: string
  interval: BillingInterval
}

/** The plans to switch to, or to subscribe to again. */
export function OtherPlans({ subscription }: { subscription: Subscription }): ReactNode {
  const [wanted, setWanted] = useState(subscription.interval)
  return (
    <Loaded query={usePlans()}>
      {({ plans }) => (
        <>
          <IntervalChoice plans={plans} value={wanted} onChange={setWanted} />
          <div className="columns plans">
            {plans.map((plan) => (
              <PlanCard key={plan.id} plan={plan} interval={intervalOf(plan, wanted)}>
                <ChoosePlan
                  plan={plan}
                  interval={intervalOf(plan, wanted)}
                  subscription={subscription}
                />
              </PlanCard>
            ))}
          </div>
        </>
      )}
    </Loaded>
  )
}

function ChoosePlan({
  plan,
  interval,
  subscription,
}: {
  plan: Plan
  interval: BillingInterval
  subscription: Subscription
}): ReactNode {
  const { plan: present, status, hostname, consent } = subscription
  const choice: PlanChoice = { plan: plan.id, interval }
  const tax = usePlans().data?.tax
  // `Amount` asks for it, and only while the dialog is open.
  const quoted = useRead(billing.quote, { query: choice, enabled: false })
  const hasEnded = status === 'cancelled'
  if (!hasEnded && plan.id === present.id && interval === subscription.interval)
    return <Button disabled>Your plan</Button>

  async function confirm(value: FormValues): Promise<void> {
    await acceptTerms(value)
    const body = { ...choice, invite: value('invite').trim() || undefined }
    if (hasEnded) return follow(await api.call(billing.resubscribe, { body }))
    try {
      follow(await api.call(billing.changePlan, { body: { ...body, quote: quoted.data?.quote } }))
    } catch (error) {
      void quoted.refetch()
      throw error
    }
  }

  const isSmaller = plan.diskGb < present.diskGb || plan.maxAccounts < present.maxAccounts
  const label = `${hasEnded ? 'Subscribe to' : 'Switch to'} ${plan.name}`
  return (
    <Ask
      label={label}
      title={`${label}?`}
      waiting={!hasEnded && (!quoted.isSuccess || quoted.isFetching)}
      action={confirm}
    >
      <p>
        {plan.name} is {priceOf(plan, tax, interval).replace('Free', 'free')}.
        {hasEnded && ` ${hostname} starts again with all its data.`}
      </p>
      {!hasEnded && (
        <Amount choice={choice} isFree={plan.priceCents === 0} isTrial={status === 'trialing'} />
      )}
      {isSmaller && (
        <p>
          Nothing is deleted. Past {plan.diskGb} GB or {plural(plan.maxAccounts, 'account')},
          uploads or new accounts are refused.
        </p>
      )}
      {plan.inviteOnly && (
        <Field label="Invitation code" name="invite" required={plan.id !== present.id} />
      )}
      <TermsBox accepted={consent?.version} />
    </Ask>
  )
}

function Amount({
  choice,
  isFree,
  isTrial,
}: {
  choice: PlanChoice
  isFree: boolean
  isTrial: boolean
}): ReactNode {
  return (
    <Loaded query={useRead(billing.quote, { query: choice })}>
      {({ quote }) =>
        quote ? (
          <p>
            <strong>{amountOf(quote)}</strong> The change takes effect at once.
            {quote.trialEndsAt && ` Your trial goes on until ${formatDate(quote.trialEndsAt)}.`}
            {isTrial && !quote.trialEndsAt && ' It ends your trial.'}
            {quote.startsPeriod && ` A new ${choice.interval} starts today.`}
          </p>
        ) : (
          <p>{isFree ? 'It takes effect at once.' : 'You are taken to the payment page next.'}</p>
        )
      }
    </Loaded>
  )
}

function amountOf({ totalCents, taxCents, dueCents, currency }: Wire<typeof quoteView>): string {
  const money = (cents: number): string => formatMoney(cents, currency)
  if (totalCents < 0) return `You get ${money(-totalCents)} of credit towards later invoices.`
  if (totalCents === 0) return 'Nothing is charged or credited now.'
  const total = `${money(totalCents)}${taxCents > 0 ? `, including ${money(taxCents)} of tax` : ''}`
  return dueCents === totalCents
    ? `You are charged ${total}.`
    : `It costs ${total}. After your credit, you are charged ${money(dueCents)}.`
}
