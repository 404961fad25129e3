import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { HttpError } from '@aloft/service'
import type Stripe from 'stripe'

export interface Price extends Pick<Stripe.Price, 'id' | 'currency' | 'unit_amount'> {
  product: Pick<Stripe.Product, 'id' | 'name' | 'metadata'>
}

export interface Session
  extends Pick<
    Stripe.Checkout.Session,
    | 'id'
    | 'object'
    | 'status'
    | 'payment_status'
    | 'url'
    | 'metadata'
    | 'expires_at'
    | 'client_reference_id'
    | 'customer_email'
  > {
  success_url: string
  customer: string | null
  subscription: string | null
}

export interface Subscription
  extends Pick<Stripe.Subscription, 'id' | 'object' | 'status' | 'customer' | 'metadata'> {
  items: { data: { price: Price }[] }
  latest_invoice: Pick<Stripe.Invoice, 'id' | 'status'>
}

export interface Checkout {
  session: Session
  price: Price
  subscriptionMetadata: Stripe.Metadata
  idempotencyKey?: string
  subscription?: Subscription
}

export type Outcome = 'paid' | 'pending' | 'declined'

interface State {
  version: 1
  checkouts: Checkout[]
  /** Events that the endpoint has not accepted yet, as JSON. */
  undelivered: string[]
}

export function newId(prefix: string): string {
  return `${prefix}_${randomBytes(12).toString('hex')}`
}

/** The sandbox's one Stripe account, kept in a file. */
export class Account {
  readonly #state: State

  constructor(
    private readonly file: string,
    private readonly onEvent: () => void,
  ) {
    this.#state = existsSync(file)
      ? JSON.parse(readFileSync(file, 'utf8'))
      : { version: 1, checkouts: [], undelivered: [] }
    if (this.#state.version !== 1) throw new Error(`${file} was written by a later release`)
  }

  add(checkout: Checkout): Session {
    const key = checkout.idempotencyKey
    const earlier =
      key && this.#state.checkouts.find(({ idempotencyKey }) => idempotencyKey === key)
    if (earlier) return earlier.session
    this.#state.checkouts.push(checkout)
    this.#save()
    return checkout.session
  }

  checkout(id: string): Checkout {
    const checkout = this.#state.checkouts.find(({ session }) => session.id === id) ?? missing(id)
    if (checkout.session.status === 'open' && checkout.session.expires_at * 1000 < Date.now())
      this.expire(checkout)
    return checkout
  }

  subscription(id: string): Subscription {
    return (
      this.#state.checkouts.find(({ subscription }) => subscription?.id === id)?.subscription ??
      missing(id)
    )
  }

  expire({ session }: Checkout): Session {
    if (session.status !== 'open')
      throw new HttpError(400, 'SessionClosed', 'Only an open session can be expired.')
    session.status = 'expired'
    session.url = null
    this.#emit('checkout.session.expired', session)
    return session
  }

  cancel(subscription: Subscription): Subscription {
    subscription.status = 'canceled'
    this.#emit('customer.subscription.deleted', subscription)
    return subscription
  }

  /** Pays an open session, or ends the delayed payment of a completed one. A declined card changes nothing. */
  pay(checkout: Checkout, outcome: Outcome): void {
    const { session, subscription } = checkout
    if (session.status === 'open' && outcome !== 'declined') {
      this.#complete(checkout, outcome === 'paid')
    } else if (subscription?.latest_invoice.status === 'open' && outcome !== 'pending') {
      // As at Stripe, the subscription stays `active` even when the debit fails.
      subscription.latest_invoice.status = outcome === 'paid' ? 'paid' : 'void'
      if (outcome === 'paid') session.payment_status = 'paid'
      this.#emit(
        `checkout.session.async_payment_${outcome === 'paid' ? 'succeeded' : 'failed'}`,
        session,
      )
    }
  }

  get nextEvent(): string | undefined {
    return this.#state.undelivered[0]
  }

  markDelivered(): void {
    this.#state.undelivered.shift()
    this.#save()
  }

  #complete(checkout: Checkout, isPaid: boolean): void {
    const { session, price } = checkout
    session.customer ??= newId('cus')
    checkout.subscription = {
      id: newId('sub'),
      object: 'subscription',
      status: 'active',
      customer: session.customer,
      metadata: checkout.subscriptionMetadata,
      items: { data: [{ price }] },
      latest_invoice: { id: newId('in'), status: isPaid ? 'paid' : 'open' },
    }
    session.subscription = checkout.subscription.id
    session.status = 'complete'
    session.payment_status = isPaid ? 'paid' : 'unpaid'
    session.url = null
    this.#emit('customer.subscription.created', checkout.subscription)
    this.#emit('checkout.session.completed', session)
  }

  #emit(type: Stripe.Event.Type, object: object): void {
    const created = Math.floor(Date.now() / 1000)
    this.#state.undelivered.push(
      JSON.stringify({
        id: newId('evt'),
        object: 'event',
        type,
        created,
        livemode: false,
        data: { object },
      }),
    )
    this.#save()
    this.onEvent()
  }

  #save(): void {
    writeFileSync(`${this.file}.new`, JSON.stringify(this.#state), { mode: 0o600 })
    renameSync(`${this.file}.new`, this.file)
  }
}

function missing(id: string): never {
  throw new HttpError(404, 'NotFound', `No such object: ${id}`)
}
