import { type Database, LockSession } from '@aloft/database'

type Pool = Database<unknown>['pool']

/** Replicas of different versions exclude each other only while they use the same names. */
const PREFIX = 'pds '

/**
 * Lets one worker at a time, in any replica, work on a PDS. The locks are Postgres advisory locks
 * on one connection, so a killed process loses them at once.
 */
export class Locks {
  #session?: Promise<LockSession>
  /** Postgres lets a connection take the same lock twice, so this process keeps its own count. */
  readonly #held = new Map<string, Promise<unknown>>()
  readonly #closing = new AbortController()

  constructor(private readonly pool: Pool) {}

  /**
   * Runs `work` and returns true, unless somebody else holds the lock. Its signal aborts when the
   * lock is lost or the provisioner stops.
   */
  async tryHolding(name: string, work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
    if (this.#held.has(name) || this.#closing.signal.aborted) return false
    const holding = this.#hold(name, work).finally(() => this.#held.delete(name))
    this.#held.set(name, holding)
    return holding
  }

  /** Takes a lock for as long as the connection lasts. False if it did not come free in time. */
  async keep(name: string, waitMs: number): Promise<boolean> {
    return (await this.#open()).lock(PREFIX + name, waitMs)
  }

  /** Tells all work to stop, and takes no more. */
  abort(): void {
    this.#closing.abort(new Error('The provisioner is stopping'))
  }

  async close(): Promise<void> {
    this.abort()
    await Promise.allSettled(this.#held.values())
    await this.#session?.then(
      (session) => session.end(),
      () => undefined,
    )
  }

  async #hold(name: string, work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
    const session = await this.#open()
    if (!(await session.lock(PREFIX + name))) return false
    try {
      await work(AbortSignal.any([session.signal, this.#closing.signal]))
    } finally {
      await session.unlock(PREFIX + name)
    }
    return true
  }

  /** A session that is lost, or cannot be opened, is replaced at the next call. */
  #open(): Promise<LockSession> {
    if (this.#session) return this.#session
    const forget = (): void => {
      this.#session = undefined
    }
    this.#session = LockSession.open(this.pool)
    this.#session.then(({ signal }) => signal.addEventListener('abort', forget), forget)
    return this.#session
  }
}
