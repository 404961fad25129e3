import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Database } from '@aloft/database'
import type { Tables } from '../db/schema.js'

/** A killed relay's session takes a moment to end. */
const PREDECESSOR_WAIT_MS = 3_000

export class SecondWriterError extends Error {
  override name = 'SecondWriterError'
  override message = 'Another relay is writing to this database and its log. Run only one.'
}

/** A Postgres lock that keeps two relays off one log. Without Postgres nobody holds it, so nobody writes. */
export class WriterLock {
  readonly id = randomUUID()
  #hangUp?: () => void

  private constructor(private readonly pool: Database<Tables>['pool']) {}

  static async take(pool: Database<Tables>['pool']): Promise<WriterLock> {
    const lock = new WriterLock(pool)
    await lock.#acquire('update checkpoint set writer = $1')
    return lock
  }

  /** Takes a lost lock back. Throws a `SecondWriterError` if another relay has had it meanwhile. */
  async ensureHeld(): Promise<void> {
    if (!this.#hangUp) await this.#acquire('select from checkpoint where writer = $1')
  }

  release(): void {
    this.#hangUp?.()
  }

  async #acquire(claim: string): Promise<void> {
    const client = await this.pool.connect()
    let isOpen = true
    const hangUp = (): void => {
      if (!isOpen) return
      isOpen = false
      this.#hangUp = undefined
      client.release(true)
    }
    client.on('error', hangUp)
    try {
      const deadline = Date.now() + PREDECESSOR_WAIT_MS
      const tryLock = async (): Promise<boolean> =>
        (
          await client.query(
            "select where pg_try_advisory_lock(hashtextextended('relay writer', 0))",
          )
        ).rowCount === 1
      let isOurs = await tryLock()
      while (!isOurs && Date.now() < deadline) isOurs = await sleep(100).then(tryLock)
      if (!isOurs || (await client.query(claim, [this.id])).rowCount !== 1) {
        throw new SecondWriterError()
      }
      if (!isOpen) throw new Error('Postgres went away')
      this.#hangUp = hangUp
    } catch (error) {
      hangUp()
      throw error
    }
  }
}
