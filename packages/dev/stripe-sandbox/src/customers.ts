import { HttpError } from '@aloft/service'
import type { Account } from './account.js'
import type { Customer } from './objects.js'

/** A deleted customer can still be retrieved, but no other call takes them. */
export function liveCustomer(account: Account, id: string): Customer {
  const customer = account.get('customer', id)
  if (!customer.sandbox.isDeleted) return customer
  throw new HttpError(400, 'resource_missing', `No such customer: '${id}'`)
}

/** A negative balance is credit. Each currency has its own. */
export function balanceIn(customer: Customer, currency: string): number {
  if (customer.currency === currency) return customer.balance
  return customer.sandbox.otherBalances?.[currency] ?? 0
}

export function addToBalance(customer: Customer, currency: string, amount: number): void {
  const balance = balanceIn(customer, currency) + amount
  const { sandbox } = customer
  if (customer.currency === currency) customer.balance = balance
  else sandbox.otherBalances = { ...sandbox.otherBalances, [currency]: balance }
}

/** A new subscription's currency becomes the customer's. */
export function switchCurrency(customer: Customer, currency: string): void {
  const { currency: old, balance, sandbox } = customer
  customer.balance = balanceIn(customer, currency)
  customer.currency = currency
  if (old && old !== currency) sandbox.otherBalances = { ...sandbox.otherBalances, [old]: balance }
}
