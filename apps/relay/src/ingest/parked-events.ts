import { type Kysely, sql } from 'kysely'
import type { Tables } from '../db/schema.js'
import type { Parked } from './note.js'

const ROWS_PER_STATEMENT = 500

/** The parked events in Postgres. Like accounts, changes reach it with the checkpoint, and are in the log until then. */
export class ParkedEvents {
  unsavedBytes = 0
  readonly #unsaved = new Map<number, Parked>()
  readonly #released = new Set<number>()

  constructor(private readonly db: Kysely<Tables>) {}

  get hasChanges(): boolean {
    return this.#unsaved.size + this.#released.size > 0
  }

  add(parked: Parked): void {
    this.#unsaved.set(parked.id, parked)
    this.unsavedBytes += parked.frame.length
  }

  release(id: number): void {
    this.#forget(id)
    this.#released.add(id)
  }

  async get(id: number): Promise<Parked> {
    return (
      this.#unsaved.get(id) ??
      this.db.selectFrom('waitingEvents').selectAll().where('id', '=', id).executeTakeFirstOrThrow()
    )
  }

  /** As of the last checkpoint, oldest first. */
  list(): Promise<(Omit<Parked, 'frame'> & { bytes: number })[]> {
    return this.db
      .selectFrom('waitingEvents')
      .select(['id', 'hostId', 'did', 'since', sql<number>`length(frame)`.as('bytes')])
      .orderBy('id')
      .execute()
  }

  /** Takes the changes as they are now. Call `markSaved` once `save` is committed. */
  changes(): { save(trx: Kysely<Tables>): Promise<void>; markSaved(): void } {
    const [added, released] = [[...this.#unsaved.values()], [...this.#released]]
    return {
      async save(trx) {
        for (let at = 0; at < added.length; at += ROWS_PER_STATEMENT)
          await trx
            .insertInto('waitingEvents')
            .values(added.slice(at, at + ROWS_PER_STATEMENT))
            .onConflict((conflict) => conflict.doNothing())
            .execute()
        if (released.length > 0)
          await sql`delete from waiting_events where id = any(${released}::bigint[])`.execute(trx)
      },
      markSaved: () => {
        for (const { id } of added) this.#forget(id)
        for (const id of released) this.#released.delete(id)
      },
    }
  }

  #forget(id: number): void {
    this.unsavedBytes -= this.#unsaved.get(id)?.frame.length ?? 0
    this.#unsaved.delete(id)
  }
}
