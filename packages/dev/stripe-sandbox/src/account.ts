import { randomBytes } from 'node:crypto'
import { HttpError } from '@aloft/service'
import type Stripe from 'stripe'
import { CLOCK_ID, type Kind, type ObjectOf, type StripeObject } from './objects.js'
import type { AccountSettings } from './settings.js'
import { type LoggedEvent, readState, type State, writeState } from './state.js'

const LOGGED_EVENTS = 1_000

export function newId(prefix: string): string {
  return `${prefix}_${randomBytes(12).toString('hex')}`
}

/** The sandbox's one Stripe account: its objects, its clock and its events, kept in a file. */
export class Account {
  readonly #state: State

  constructor(
    private readonly file: string,
    /** Where the sandbox's pages are. */
    readonly origin: () => string,
    private readonly livemode = false,
  ) {
    this.#state = readState(file)
  }

  /** In seconds. */
  get now(): number {
    return Math.floor(Date.now() / 1000) + this.#state.ahead
  }

  get ahead(): number {
    return this.#state.ahead
  }

  get settings(): AccountSettings {
    return this.#state.settings
  }

  get clock(): Pick<Stripe.TestHelpers.TestClock, 'id' | 'object' | 'frozen_time'> {
    return { id: CLOCK_ID, object: 'test_helpers.test_clock', frozen_time: this.now }
  }

  /** The clock only goes forward. */
  moveClockTo(time: number): void {
    this.#state.ahead += Math.max(0, time - this.now)
  }

  add<T extends StripeObject>(object: T): T {
    this.#state.objects[object.id] = object
    return object
  }

  /** Any object that a reference can name. */
  find(id: string): object | undefined {
    return id === CLOCK_ID ? this.clock : this.#state.objects[id]
  }

  get<K extends Kind>(kind: K, id: string): ObjectOf<K> {
    const object = this.#state.objects[id]
    if (object?.object === kind) return object as ObjectOf<K>
    throw new HttpError(404, 'resource_missing', `No such ${kind}: ${id}`)
  }

  /** Newest first. */
  list<K extends Kind>(kind: K): ObjectOf<K>[] {
    return Object.values(this.#state.objects)
      .filter((object): object is ObjectOf<K> => object.object === kind)
      .reverse()
  }

  emit(type: Stripe.Event.Type, object: object): void {
    const { now: created, livemode } = this
    const event = { id: newId('evt'), object: 'event', type, created, livemode }
    this.#state.undelivered.push(JSON.stringify({ ...event, data: { object } }))
    // The file is rewritten at every change, so the log keeps only what says whom an event concerns.
    const { id, customer, metadata, parent } = object as Record<string, unknown>
    const { events } = this.#state
    events.push({ ...event, data: { object: structuredClone({ id, customer, metadata, parent }) } })
    if (events.length > LOGGED_EVENTS) events.shift()
  }

  /** Newest first. */
  get events(): LoggedEvent[] {
    return this.#state.events.toReversed()
  }

  get nextEvent(): string | undefined {
    return this.#state.undelivered[0]
  }

  markDelivered(): void {
    this.#state.undelivered.shift()
  }

  save(): void {
    writeState(this.file, this.#state)
  }
}
