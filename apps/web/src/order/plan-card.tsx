import './order.css'
import {
  type BillingInterval,
  centsOf,
  describePeriod,
  formatMoney,
  type TaxBehavior,
} from '@aloft/api/billing'
import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Plan, usePlans } from '../api/billing.js'
import { Badge, Choice, formatCount, plural } from '../ui/index.js'

/** A plan that is not sold by the year is shown by the month. */
export function intervalOf(plan: Plan, wanted: BillingInterval = 'month'): BillingInterval {
  return centsOf(plan, wanted) ? wanted : 'month'
}

export function priceOf(
  plan: Plan,
  tax: TaxBehavior | null = null,
  wanted?: BillingInterval,
): string {
  const interval = intervalOf(plan, wanted)
  const cents = centsOf(plan, interval)
  return cents ? `${formatMoney(cents, plan.currency)} ${describePeriod(interval, tax)}` : 'Free'
}

/** Shown only if some plan is sold by the year. */
export function IntervalChoice({
  plans,
  value,
  onChange,
}: {
  plans: Plan[]
  value: BillingInterval
  onChange(interval: BillingInterval): void
}): ReactNode {
  if (!plans.some(({ yearlyPriceCents }) => yearlyPriceCents)) return null
  return (
    <div className="row intervals" role="radiogroup" aria-label="How often to pay">
      {(['month', 'year'] as const).map((interval) => (
        <Choice
          key={interval}
          type="radio"
          name="interval"
          label={`Pay ${interval}ly`}
          checked={value === interval}
          onChange={() => onChange(interval)}
        />
      ))}
    </div>
  )
}

/** `children` is the button that chooses it. */
export function PlanCard({
  plan,
  interval,
  children,
}: {
  plan: Plan
  interval: BillingInterval
  children: ReactNode
}): ReactNode {
  const tax = usePlans().data?.tax ?? null
  const cents = centsOf(plan, interval)
  const features = [
    `${formatCount(plan.diskGb)} GB of storage`,
    plan.maxAccounts === 1 ? 'One account' : `Up to ${plural(plan.maxAccounts, 'account')}`,
    `Uploads of up to ${formatCount(plan.maxBlobMb)} MB`,
    ...(plan.dedicated ? ['A server process of its own'] : []),
  ]
  return (
    <div className="card plan">
      <div className="row spread">
        <h3>{plan.name}</h3>
        {plan.inviteOnly && <Badge>By invitation</Badge>}
        {plan.trialDays > 0 && <Badge tone="success">{plural(plan.trialDays, 'day')} free</Badge>}
      </div>
      <p className="muted">
        <span className="plan-price">{cents ? formatMoney(cents, plan.currency) : 'Free'}</span>
        {cents ? ` ${describePeriod(interval, tax)}` : null}
      </p>
      <ul className="plain stack tight">
        {features.map((feature) => (
          <li key={feature}>
            <Check />
            {feature}
          </li>
        ))}
      </ul>
      {children}
    </div>
  )
}
