import { afterAll, expect, test } from 'vitest'
import { pay, startBilling } from '../billing.fixture.js'

const { url, customer, admin, advance, stripe, restart, configure, stop } = await startBilling()
afterAll(stop)

const quoteOf = async (who, choice) =>
  (await who.call(`billing/quote?${new URLSearchParams(choice)}`)).quote
const change = (who, body) => who.call('billing/plan', body)
const totals = async (who) => (await who.invoices()).map(({ totalCents }) => totalCents).reverse()

test('a change is made for the amount that was quoted, or not at all', async () => {
  const ann = customer('ann')
  await ann.subscribe()
  await advance(10)
  const quote = await quoteOf(ann, { plan: 'large' })
  expect(quote).toMatchObject({ dueCents: quote.totalCents, taxCents: 0, startsPeriod: false })
  await advance(0.04)
  for (const other of [{ totalCents: 1 }, { at: quote.at - 7200 }, { at: quote.at + 7200 }])
    expect(await change(ann, { plan: 'large', quote: { ...quote, ...other } })).toMatchObject({
      error: 'QuoteChanged',
    })
  await change(ann, { plan: 'large', quote })
  expect(await totals(ann)).toEqual([500, quote.totalCents])

  const back = await quoteOf(ann, { plan: 'small' })
  expect(back).toMatchObject({ dueCents: 0, totalCents: expect.toSatisfy((cents) => cents < -800) })
  await change(ann, { plan: 'small', quote: back })
  expect(await ann.credit()).toBe(-back.totalCents)
})

test.each(['small', 'free'])(
  'a change to %s gives no credit for a month that is not paid',
  async (plan) => {
    const who = customer(`debit-${plan}`)
    await who.subscribe('large')
    await who.inPortal({ outcome: 'pending' })
    await advance(31)
    expect(await change(who, { plan })).toMatchObject({ http: 409, error: 'PaymentPending' })

    // A refund in Stripe's dashboard leaves the invoice paid.
    const [renewal] = await who.invoices()
    await pay(renewal)
    await stripe.refunds.create({ charge: renewal.id.replace('in_', 'ch_') })
    expect(await quoteOf(who, { plan })).toMatchObject({ totalCents: 0 })
    expect(await change(who, { plan })).toMatchObject({ subscription: { plan: { id: plan } } })
    expect(await who.credit()).toBe(0)
  },
)

test('a change to a free plan is announced as that, even if the subscription was to end', async () => {
  const fay = customer('fay')
  await fay.subscribe()
  await fay.call('billing/cancel', {})
  await change(fay, { plan: 'free' })
  await expect.poll(async () => (await fay.mail()).at(-1)).toBe('PDS is now on the free plan')
})

test('a card that needs 3-D Secure gets a page to confirm on, and the plan changes only then', async () => {
  const sca = customer('sca')
  await sca.subscribe()
  await sca.inPortal({ outcome: 'authenticate' })
  const withdrawn = await change(sca, { plan: 'large' })
  expect(withdrawn.subscription).toMatchObject({ plan: { id: 'small' }, changeUrl: withdrawn.url })
  await expect.poll(() => sca.letter('Confirm the change')).toContain(withdrawn.url)
  expect(await change(sca, { plan: 'small' })).toMatchObject({ url: null })
  await pay(withdrawn)

  await change(sca, { plan: 'large' })
  await advance(1)
  await sca.becomes({ status: 'active', plan: { id: 'small' }, changeUrl: null })
  await pay(await change(sca, { plan: 'large' }))
  await sca.becomes({ plan: { id: 'large' }, changeUrl: null })
  expect((await sca.invoices()).map(({ status }) => status)).toEqual([
    'paid',
    'void',
    'void',
    'paid',
  ])
})

test('a bank debit, which allows no pending update, still pays for a larger plan', async () => {
  const sepa = customer('sepa')
  await sepa.subscribe()
  await sepa.inPortal({ outcome: 'pending' })
  expect(await change(sepa, { plan: 'large' })).toMatchObject({
    url: null,
    subscription: { plan: { id: 'large' } },
  })
})

test('a trial ends with a change to a plan that has none', async () => {
  const tia = customer('tia')
  await tia.subscribe('trial')
  const quote = await quoteOf(tia, { plan: 'large' })
  expect(quote).toMatchObject({ dueCents: 1900, startsPeriod: true, trialEndsAt: null })
  expect((await change(tia, { plan: 'large', quote })).subscription).toMatchObject({
    status: 'active',
    trialEndsAt: null,
  })
  expect(await totals(tia)).toEqual([0, 1900])
})

test('a plan with a yearly price is sold by the year, and its interval can be changed', async () => {
  const yan = customer('yan')
  expect(await yan.checkout({ interval: 'year' })).toMatchObject({ error: 'UnknownPlan' })
  await pay(await yan.checkout({ plan: 'large', interval: 'year' }))
  const { renewsAt } = await yan.becomes({
    status: 'active',
    interval: 'year',
    plan: { priceCents: 1900, yearlyPriceCents: 19_000 },
  })
  await expect.poll(() => yan.letter('setting up')).toContain('It costs $190 a year')
  expect((await change(yan, { plan: 'large' })).subscription).toMatchObject({ renewsAt })
  await change(yan, { plan: 'large', interval: 'month' })
  expect(await yan.credit()).toBe(17_100)
})

test("what an operator does in Stripe's dashboard leaves a customer able to go on", async () => {
  const dan = customer('dan')
  await dan.subscribe('trial')
  await stripe.subscriptionSchedules.create({ from_subscription: (await dan.atStripe()).id })
  expect((await dan.call('billing/cancel', {})).subscription).toMatchObject({
    cancelAt: expect.any(String),
  })

  const { stripeCustomerId } = await dan.order()
  await stripe.customers.del(stripeCustomerId)
  await dan.becomes('cancelled')
  expect(await dan.call('billing/portal', {})).toMatchObject({ error: 'NoBillingAccount' })
  await pay(await dan.call('billing/resubscribe', {}))
  const { renewsAt } = await dan.becomes({
    status: 'active',
    stripeCustomerId: expect.not.stringMatching(stripeCustomerId),
  })

  await stripe.subscriptions.pause((await dan.atStripe()).id)
  await dan.becomes({ paused: true, graceEndsAt: renewsAt, payUrl: null })
  await expect.poll(dan.mail).toContain('Your subscription for PDS is paused')
  expect(await dan.mail()).not.toContain('The payment for PDS failed')
})

test('tax, promotion codes and consent are off until they are set', async () => {
  const plans = async () => (await fetch(`${url}/api/plans`)).json()
  expect(await plans()).toMatchObject({ tax: null, promotionCodes: false, terms: null })
  const old = customer('old')
  const page = await old.checkout()
  expect((await pay(page, 'paid', { promotion_code: 'HALF' })).status).toBe(400)
  await pay(page)
  await old.becomes({ status: 'active', tax: null, consent: null })

  const terms = { version: '2026-01', url: 'http://localhost:1/terms' }
  await restart('billing', {
    STRIPE_TAX: 'exclusive',
    PROMOTION_CODES: 'true',
    TERMS_VERSION: terms.version,
    BRAND_TERMS_URL: terms.url,
    BRAND_IMPRINT_URL: 'http://localhost:1/imprint',
  })
  expect(await plans()).toMatchObject({ tax: 'exclusive', promotionCodes: true, terms })
  const uwe = customer('uwe')
  for (const refusal of [uwe.checkout({ plan: 'free' }), change(old, { plan: 'large' })])
    expect(await refusal).toMatchObject({ http: 403, error: 'TermsNotAccepted' })
  expect(await uwe.call('billing/terms', { version: '2025-01' })).toMatchObject({
    error: 'TermsChanged',
  })
  for (const who of [uwe, old]) await who.call('billing/terms', terms)

  await pay(await uwe.checkout(), 'paid', { country: 'FR', promotion_code: 'half' })
  await uwe.becomes({ tax: 'exclusive', discounted: true, consent: { version: terms.version } })
  await expect
    .poll(() => uwe.letter('setting up'))
    .toMatch(/\$5 a month, plus tax, less your discount.*Imprint: /s)
  expect(await totals(uwe)).toEqual([300])
  expect(await quoteOf(uwe, { plan: 'large' })).toMatchObject({ totalCents: 840, taxCents: 140 })

  await admin('customers/old/cancel', {})
  await pay(await old.call('billing/resubscribe', {}), 'paid', { vat_number: 'DE123456789' })
  await old.becomes({ status: 'active', tax: 'exclusive' })
  expect(await totals(old)).toEqual([500, 500])
})

test('an inclusive price is what the customer pays, once Stripe Tax is active', async () => {
  await restart('billing', { STRIPE_TAX: 'inclusive' })
  const ina = customer('ina')
  await configure({ tax: 'pending' })
  expect(await ina.checkout()).toMatchObject({ http: 502 })
  await configure()
  await ina.subscribe()
  expect(await totals(ina)).toEqual([500])
  expect(await quoteOf(ina, { plan: 'large' })).toMatchObject({ totalCents: 1400, taxCents: 224 })
})
