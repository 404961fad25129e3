import type { Plan } from '@aloft/payments'
import type { Order } from '../db/tables.js'
import type { Notice } from '../mail/postbox.js'
import { hasPds, isRunning } from './standing.js'

/** How long before a trial ends, or a PDS is deleted, its owner is reminded. */
const REMINDER_MS = 3 * 86_400_000

/** What the customer should be told of a change to their order. */
export function noticesOf(before: Order, order: Order, plan: Plan): Notice[] {
  const notice =
    before.status === order.status ? ofTerms(before, order, plan) : ofStatus(before, order, plan)
  const isNewlyPending = order.checkout === 'pending' && before.checkout !== 'pending'
  return [notice ?? [], isNewlyPending ? paymentPending(order) : []].flat()
}

function ofStatus(before: Order, order: Order, plan: Plan): Notice | undefined {
  const { hostname, status } = order
  const howToPay = order.payUrl
    ? `Pay the invoice: ${order.payUrl}`
    : 'Update your payment method in the billing portal.'
  if (status === 'past_due')
    return {
      subject: `The payment for ${hostname} failed`,
      text: `Your PDS keeps running until ${day(order.graceEndsAt)}, and is suspended then unless it is paid for.\n\n${howToPay}`,
    }
  if (status === 'suspended')
    return {
      subject: `${hostname} is suspended`,
      text: `Your subscription is unpaid, so your PDS has stopped. Its data is kept, you can download it, and it resumes when you pay.\n\n${howToPay}`,
    }
  if (status === 'cancelled')
    return {
      subject: `Your subscription for ${hostname} has ended`,
      text: `Your PDS is suspended, and will be deleted after ${day(order.deleteAfter)}. Until then you can download its data, or resubscribe to have it back as it was.`,
    }
  if (!isRunning(status)) return undefined
  if (!hasPds(before.status))
    return {
      subject: `We are setting up ${hostname}`,
      text: `Thank you for choosing the ${plan.name} plan. ${terms(order, plan)} We will write again when your PDS is ready.`,
    }
  if (!isRunning(before.status))
    return {
      subject: `${hostname} is resuming`,
      text: `Your PDS is starting again, with all its data. ${terms(order, plan)}`,
    }
  if (before.status === 'trialing' && status === 'active')
    return {
      subject: `Your trial of ${hostname} has ended`,
      text: `You are now on the ${plan.name} plan. ${terms(order, plan)}`,
    }
  return {
    subject: `${hostname} is in good standing`,
    text: `Nothing is overdue. ${terms(order, plan)}`,
  }
}

function ofTerms(before: Order, order: Order, plan: Plan): Notice | undefined {
  const { hostname, cancelAt } = order
  if (!isRunning(order.status)) return undefined
  if (cancelAt?.getTime() !== before.cancelAt?.getTime())
    return cancelAt
      ? {
          subject: `Your subscription for ${hostname} will end`,
          text: `Your PDS keeps running until ${day(cancelAt)}, and is suspended then. Until that day you can undo the cancellation.`,
        }
      : {
          subject: `Your subscription for ${hostname} continues`,
          text: `It is no longer cancelled. ${terms(order, plan)}`,
        }
  if (order.planId !== before.planId)
    return {
      subject: `${hostname} is now on the ${plan.name} plan`,
      text: `It has ${plan.diskGb} GB of disk and room for ${plan.maxAccounts} accounts. ${terms(order, plan)}`,
    }
  if (before.paidInvoiceId && order.paidInvoiceId !== before.paidInvoiceId)
    return { subject: `Payment received for ${hostname}`, text: `Thank you. ${terms(order, plan)}` }
  return undefined
}

export function remindersOf(order: Order, plan: Plan, now: Date): Notice[] {
  const { id, hostname, trialEndsAt, deleteAfter } = order
  const isNear = (time: Date | null): boolean =>
    !!time && time > now && time.getTime() - now.getTime() <= REMINDER_MS
  if (isNear(trialEndsAt) && !order.cancelAt)
    return [
      {
        key: `trial ${id} ${day(trialEndsAt)}`,
        subject: `Your trial of ${hostname} ends soon`,
        text: `${terms(order, plan)} Cancel before then and you pay nothing.`,
      },
    ]
  if (isNear(deleteAfter) && !order.checkout)
    return [
      {
        key: `deletion ${id} ${day(deleteAfter)}`,
        subject: `${hostname} will be deleted soon`,
        text: `Your PDS and its accounts will be deleted after ${day(deleteAfter)}. Download your data or resubscribe before then.`,
      },
    ]
  return []
}

function paymentPending({ hostname }: Order): Notice {
  return {
    subject: `Your payment for ${hostname} is under way`,
    text: 'A bank debit can take several days. We hold the name for you and will write when it arrives. There is no need to pay again.',
  }
}

export function paymentFailed({ hostname }: Order): Notice {
  return {
    subject: `Your payment for ${hostname} did not go through`,
    text: 'The subscription was not started, and you will not be charged for it. You can order again with another payment method.',
  }
}

export function pdsReady({ id, hostname }: Order): Notice {
  return {
    key: `ready ${id}`,
    subject: `${hostname} is ready`,
    text: 'Your PDS is running. Make its first account on your dashboard.',
  }
}

export function pdsDeleted({ hostname }: Order): Notice {
  return {
    subject: `${hostname} has been deleted`,
    text: 'Your subscription had ended, and the time for which we keep a PDS is over.',
  }
}

function terms({ priceCents, trialEndsAt, renewsAt }: Order, plan: Plan): string {
  const cents = priceCents ?? plan.priceCents
  if (cents === 0) return 'It is free.'
  const price = `${money(cents, plan.currency)} a month`
  if (trialEndsAt) return `It is free until ${day(trialEndsAt)}, and then costs ${price}.`
  return renewsAt ? `It costs ${price}, and renews on ${day(renewsAt)}.` : `It costs ${price}.`
}

/** An amount in a currency's smallest unit, which is not always a hundredth. */
function money(amount: number, currency: string): string {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency })
  return format.format(amount / 10 ** (format.resolvedOptions().maximumFractionDigits ?? 2))
}

function day(time: Date | null): string {
  return time
    ? `${time.toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' })} UTC`
    : ''
}
