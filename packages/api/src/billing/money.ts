import { z } from 'zod'

export const billingInterval = z.enum(['month', 'year'])
export type BillingInterval = z.output<typeof billingInterval>

/** Whether a price has the tax in it. */
export const taxBehavior = z.enum(['inclusive', 'exclusive'])
export type TaxBehavior = z.output<typeof taxBehavior>

// Stripe's table, which is not ISO's: it counts HUF, IDR, COP, PKR, ISK and UGX in hundredths.
const NO_DECIMALS = 'bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf'.split(' ')
const THREE_DECIMALS = 'bhd jod kwd omr tnd'.split(' ')

/** The decimal places of the unit that Stripe counts a currency in. */
export function decimalsOf(currency: string): number {
  const code = currency.toLowerCase()
  return NO_DECIMALS.includes(code) ? 0 : THREE_DECIMALS.includes(code) ? 3 : 2
}

/** `amount` is in the currency's smallest unit, as Stripe counts it. */
export function formatMoney(amount: number, currency: string): string {
  const decimals = decimalsOf(currency)
  return new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    trailingZeroDisplay: 'stripIfInteger',
  }).format(amount / 10 ** decimals)
}

/** What follows an amount: "a month, plus tax". */
export function describePeriod(interval: BillingInterval, tax: TaxBehavior | null): string {
  return `a ${interval}${tax ? `, ${tax === 'inclusive' ? 'including' : 'plus'} tax` : ''}`
}

/** What a plan costs for each interval, if it is sold by that interval. */
export function centsOf(
  plan: { priceCents: number; yearlyPriceCents?: number },
  interval: BillingInterval,
): number | undefined {
  return interval === 'year' ? plan.yearlyPriceCents : plan.priceCents
}
