import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Subscription } from '../api/billing.js'
import type { Pds } from '../api/pds.js'
import { Alert, formatDate } from '../ui/index.js'
import { isSettingUp } from './setup.js'

/** What the customer should know, whichever tab they are on. */
export function Notices({
  subscription,
  pds,
}: {
  subscription: Subscription
  pds?: Pds
}): ReactNode {
  const { status, payUrl, graceEndsAt, cancelAt, deleteAfter, paymentPending } = subscription
  const pay = payUrl ? (
    <a href={payUrl}>Pay the invoice</a>
  ) : (
    <Link href="/dashboard/billing">Check your payment details</Link>
  )
  const deletion = deleteAfter && ` It will be deleted on ${formatDate(deleteAfter)}.`
  return (
    <>
      {status === 'past_due' && (
        <Alert tone="warning" title="Your last payment failed">
          {pay}
          {graceEndsAt && ` by ${formatDate(graceEndsAt)}`} to keep your PDS running.
        </Alert>
      )}
      {status === 'suspended' && (
        <Alert tone="danger" title="Your PDS is paused for lack of payment">
          {pay} and it starts again with all its data.{deletion}
        </Alert>
      )}
      {status === 'cancelled' && (
        <Alert tone="warning" title="Your subscription has ended, and your PDS is paused">
          {paymentPending ? (
            'It starts again when your payment arrives.'
          ) : (
            <>
              <Link href="/dashboard/billing">Subscribe again</Link>, or{' '}
              <Link href="/dashboard/backups">download your data</Link>.
            </>
          )}
          {deletion}
        </Alert>
      )}
      {cancelAt && status !== 'cancelled' && (
        <Alert tone="warning">
          Your subscription ends on {formatDate(cancelAt)}.{' '}
          <Link href="/dashboard/billing">You can still keep it</Link>.
        </Alert>
      )}
      {pds?.status === 'restoring' && (
        <Alert title="A backup is being restored">Your PDS is offline until that is done.</Alert>
      )}
      {pds?.error && !isSettingUp(pds) && <Alert tone="danger">{pds.error}</Alert>}
      {pds?.warnings.map(({ limit, level, message }) => (
        <Alert key={limit} tone={level === 'reached' ? 'danger' : 'warning'}>
          {message} <Link href="/dashboard/billing">See the plans</Link>
        </Alert>
      ))}
    </>
  )
}
