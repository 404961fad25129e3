import { expect, test } from 'vitest'
import { formatMoney } from './money.js'

test.each([
  [5399, 'usd', '$53.99'],
  [500, 'eur', '€5'],
  [500, 'jpy', '¥500'],
  [500, 'mga', 'MGA 500'],
  [200_000, 'huf', 'HUF 2,000'],
  [200_050, 'huf', 'HUF 2,000.50'],
  [50_000, 'isk', 'ISK 500'],
  [50_000, 'ugx', 'UGX 500'],
  [5_000_000, 'idr', 'IDR 50,000'],
  [2_000_000, 'cop', 'COP 20,000'],
  [150_000, 'pkr', 'PKR 1,500'],
  [5120, 'kwd', 'KWD 5.120'],
])('Stripe charges %i %s as %s', (amount, currency, shown) => {
  expect(formatMoney(amount, currency).replace(/\s/, ' ')).toBe(shown)
})
