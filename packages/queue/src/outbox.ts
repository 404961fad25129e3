import { type Logger, type Repeating, repeat } from '@aloft/service'
import { type Kysely, sql } from 'kysely'
import { type Queues, receiptsOf } from './queues.js'
import type { Topic } from './topic.js'

/** The migration that gives a schema its outbox. */
export const outboxMigration = `
  create table outbox (
    id uuid primary key default gen_random_uuid(),
    topic text not null,
    version integer not null,
    body jsonb not null,
    attempts integer not null default 0,
    created_at timestamptz not null default now(),
    send_at timestamptz not null default now()
  );
  create index outbox_due on outbox (send_at);
`

const POLL_MS = 1_000
const BATCH = 200
const STUCK_ATTEMPTS = 3

interface Row {
  id: string
  topic: string
  version: number
  body: unknown
}

export interface StuckMessage {
  id: string
  topic: string
  attempts: number
  since: Date
  retryAt: Date
}

/** Stores a message with the transaction that caused it. Call `Outbox.wake` after the commit. */
export async function emit<Tables, Body>(
  trx: Kysely<Tables>,
  topic: Topic<Body>,
  body: Body,
): Promise<void> {
  const json = JSON.stringify(topic.body.parse(body))
  await sql`insert into outbox (topic, version, body) values (${topic.name}, ${topic.version}, ${json})`.execute(
    trx,
  )
}

/**
 * Sends stored messages, and sends them again (after 3 s, slowing to 5 minutes) until their
 * handler's receipt comes back. So a failed handler loses nothing, nor does an emptied queue, after
 * which all are sent at once.
 */
export class Outbox<Tables> {
  readonly #sender: Repeating
  readonly #stopReceipts: () => Promise<void>

  constructor(
    private readonly name: string,
    private readonly db: Kysely<Tables>,
    private readonly queues: Queues,
    log: Logger,
  ) {
    this.#stopReceipts = queues.consume(receiptsOf(name), ({ id }) =>
      sql`delete from outbox where id = ${id}`.execute(db),
    )
    this.#sender = repeat('Sending the outbox', POLL_MS, log, () => this.#sendDue())
  }

  wake(): void {
    this.#sender.wake()
  }

  /** The messages that have been sent several times without a receipt, oldest first. */
  async stuck(limit: number): Promise<StuckMessage[]> {
    const { rows } = await sql<StuckMessage>`
      select id, topic, attempts, created_at as since, send_at as "retryAt" from outbox
      where attempts >= ${STUCK_ATTEMPTS} order by created_at limit ${limit}`.execute(this.db)
    return rows
  }

  /** Sends a message now rather than in its turn. Returns whether it was still waiting. */
  async retry(id: string): Promise<boolean> {
    const { numAffectedRows } =
      await sql`update outbox set send_at = now() where id = ${id}`.execute(this.db)
    this.wake()
    return Boolean(numAffectedRows)
  }

  async stop(): Promise<void> {
    await Promise.all([this.#sender.stop(), this.#stopReceipts()])
  }

  async #sendDue(): Promise<void> {
    if (await this.queues.wasEmptied(this.name))
      await sql`update outbox set send_at = now() where send_at > now()`.execute(this.db)
    // If a send fails the transaction is undone, so an outage of the queue earns no backoff.
    const sent = await this.db.transaction().execute(async (trx) => {
      const { rows } = await sql<Row>`
        update outbox
        set attempts = attempts + 1,
            send_at = now() + make_interval(secs => least(300, 3 * 1.5 ^ least(attempts, 20)))
        where id in (
          select id from outbox where send_at <= now() order by send_at limit ${BATCH} for update skip locked
        )
        returning id, topic, version, body`.execute(trx)
      for (const { id, topic, version, body } of rows) {
        const receipt = { outbox: this.name, id }
        await this.queues.sendEnvelope(topic, { version, body, receipt }, { key: id })
      }
      return rows.length
    })
    if (sent === BATCH) this.wake()
  }
}
