import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Subscription } from '../api/billing.js'
import type { Pds } from '../api/pds.js'
import { OwnOpening } from '../leaving/opening.js'
import { site } from '../site/site.js'
import { Alert, formatDate, TechnicalDetail } from '../ui/index.js'
import { isSettingUp } from './setup.js'

/** What the customer should know, whichever page they are on. */
export function Notices({
  subscription,
  pds,
}: {
  subscription: Subscription
  pds?: Pds
}): ReactNode {
  const { status, hold, cancelAt, changeUrl } = subscription
  return (
    <>
      <Standing {...subscription} />
      {changeUrl && (
        <Alert tone="warning" title="Your change of plan waits for your bank">
          <a href={changeUrl}>Confirm the payment</a> within a day, or your plan stays as it is.
        </Alert>
      )}
      {pds?.url && !hold && (pds.status === 'suspended' || pds.openUntil) && <OwnOpening />}
      {cancelAt && status !== 'cancelled' && (
        <Alert tone="warning">
          Your subscription ends on {formatDate(cancelAt)}.{' '}
          <Link href="/dashboard/billing">You can still keep it</Link>, or{' '}
          <Link href="/help/leaving">move your accounts</Link> before then.
        </Alert>
      )}
      {pds?.status === 'restoring' && (
        <Alert title="A backup is being restored">Your PDS is offline until that is done.</Alert>
      )}
      {pds?.error && !isSettingUp(pds) && (
        <Alert tone="danger">
          {pds.error.startsWith('The restore failed')
            ? 'The restore failed, and nothing was changed. You can try another backup.'
            : 'A change to your PDS did not go through. We keep trying.'}
          <TechnicalDetail text={pds.error} />
        </Alert>
      )}
      {pds?.warnings.map(({ limit, level, message }) => (
        <Alert key={limit} tone={level === 'reached' ? 'danger' : 'warning'}>
          {message} <Link href="/dashboard/billing">See the plans</Link>
        </Alert>
      ))}
    </>
  )
}

/** Why the PDS does not run, or soon will not. */
function Standing(subscription: Subscription): ReactNode {
  const { status, hold, paused, payUrl, graceEndsAt, deleteAfter, paymentPending } = subscription
  const contact = site.supportEmail ? (
    <a href={`mailto:${site.supportEmail}`}>Contact us</a>
  ) : (
    'Contact us'
  )
  const pay = payUrl ? (
    <a href={payUrl}>Pay the invoice</a>
  ) : (
    <Link href="/dashboard/billing">Check your payment details</Link>
  )
  const by = graceEndsAt && ` by ${formatDate(graceEndsAt)}`
  if (hold)
    return (
      <Alert tone="danger" title="We have put your PDS on hold">
        <p>Reason: {hold.reason}</p>
        <p>
          It does not run, and is not deleted, until we lift the hold. {contact} to resolve this.
        </p>
      </Alert>
    )
  if (paused)
    return (
      <Alert tone="warning" title="Your subscription is paused">
        {contact}
        {status === 'past_due' ? `${by} to keep your PDS running.` : ' to start your PDS again.'}
      </Alert>
    )
  if (status === 'past_due')
    return (
      <Alert tone="warning" title="Your last payment failed">
        {pay}
        {by} to keep your PDS running.
      </Alert>
    )
  if (status === 'suspended')
    return (
      <Alert tone="danger" title="Your PDS is paused for lack of payment">
        {pay} and it starts again with all its data.
      </Alert>
    )
  if (status !== 'cancelled') return null
  return (
    <Alert tone="warning" title="Your subscription has ended, and your PDS is paused">
      {paymentPending ? (
        'It starts again when your payment arrives.'
      ) : (
        <>
          <Link href="/dashboard/billing">Subscribe again</Link>, or{' '}
          <Link href="/dashboard/backups">download your data</Link>.
          {deleteAfter && ` It will be deleted on ${formatDate(deleteAfter)}.`}
        </>
      )}
    </Alert>
  )
}
