import { randomUUID } from 'node:crypto'
import { type Database, LockSession } from '@aloft/database'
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
  #session?: LockSession

  private constructor(
    private readonly pool: Database<Tables>['pool'],
    private readonly mirrorId?: string,
  ) {}

  /** On the log of the database's own relay, or on that of a mirror. */
  static async take(pool: Database<Tables>['pool'], mirrorId?: string): Promise<WriterLock> {
    const lock = new WriterLock(pool, mirrorId)
    await lock.#acquire(
      mirrorId
        ? 'insert into mirrors (writer, id) values ($1, $2) on conflict (id) do update set writer = $1'
        : 'update checkpoint set writer = $1',
    )
    return lock
  }

  /** Takes a lost lock back. Throws a `SecondWriterError` if another relay has had it meanwhile. */
  async ensureHeld(): Promise<void> {
    if (this.#session && !this.#session.signal.aborted) return
    await this.#acquire(
      this.mirrorId
        ? 'select from mirrors where writer = $1 and id = $2'
        : 'select from checkpoint where writer = $1',
    )
  }

  release(): void {
    this.#session?.end()
  }

  async #acquire(claim: string): Promise<void> {
    const session = await LockSession.open(this.pool)
    try {
      const isOurs = await session.lock(this.mirrorId ?? 'relay writer', PREDECESSOR_WAIT_MS)
      const values = this.mirrorId ? [this.id, this.mirrorId] : [this.id]
      if (!isOurs || (await session.query(claim, values)).rowCount !== 1)
        throw new SecondWriterError()
      session.signal.throwIfAborted()
      this.#session = session
    } catch (error) {
      session.end()
      throw error
    }
  }
}
