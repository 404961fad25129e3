import { setTimeout as sleep } from 'node:timers/promises'
import type pg from 'pg'

const RETRY_MS = 100

/**
 * One connection that holds Postgres advisory locks. They end with it, so a killed process loses
 * them at once. Postgres lets a session take the same lock twice.
 */
export class LockSession {
  readonly #ended = new AbortController()
  /** Aborts when the connection, and every lock with it, is gone. */
  readonly signal: AbortSignal = this.#ended.signal
  #lastQuery: Promise<unknown> = Promise.resolve()

  private constructor(private readonly client: pg.PoolClient) {
    client.on('error', () => this.end())
  }

  static async open(pool: pg.Pool): Promise<LockSession> {
    return new LockSession(await pool.connect())
  }

  /** False if another session still holds the lock after `waitMs`. */
  async lock(name: string, waitMs = 0): Promise<boolean> {
    const deadline = Date.now() + waitMs
    const attempt = 'select where pg_try_advisory_lock(hashtextextended($1, 0))'
    while ((await this.query(attempt, [name])).rowCount !== 1) {
      if (Date.now() >= deadline) return false
      await sleep(RETRY_MS)
    }
    return true
  }

  /** If that fails, the session ends, so the lock is released either way. */
  async unlock(name: string): Promise<void> {
    await this.query('select pg_advisory_unlock(hashtextextended($1, 0))', [name]).catch(() =>
      this.end(),
    )
  }

  /** Runs on the session's connection, and so only while its locks are held. */
  query(text: string, values: unknown[]): Promise<pg.QueryResult> {
    const result = this.#lastQuery.then(() => this.client.query(text, values))
    this.#lastQuery = result.catch(() => undefined)
    return result
  }

  end(): void {
    if (this.signal.aborted) return
    this.#ended.abort(new Error('The connection to Postgres was lost, and the lock with it'))
    this.client.release(true)
  }
}
