import { connect, migrate } from '@aloft/database'
import { createLogger } from '@aloft/service'
import { lacksTool, serviceEnv } from '@aloft/testnet'
import { Redis } from 'ioredis'
import { sql } from 'kysely'
import { expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { defineTopic, emit, Outbox, outboxMigration, Queues } from './index.js'

const log = createLogger('test', 'silent')
const topic = defineTopic('numbers', 1, z.number())

async function start(REDIS_URL) {
  const env = { ...(await serviceEnv()), REDIS_URL }
  const { db, pool } = connect(env, 'sender', log)
  await migrate(db, 'sender', { outbox: outboxMigration })
  const queues = new Queues(env, log)
  const outbox = new Outbox('sender', db, queues, log)
  onTestFinished(() =>
    outbox
      .stop()
      .then(() => queues.close())
      .then(() => db.destroy()),
  )
  return { db, queues, stored: async () => (await pool.query('select attempts from outbox')).rows }
}

test('a message is sent only if its transaction commits, and again until its handler succeeds', async () => {
  const { db, queues, stored } = await start()
  const undone = db
    .transaction()
    .execute((trx) => emit(trx, topic, 1).then(() => Promise.reject(new Error('undone'))))
  await expect(undone).rejects.toThrow('undone')
  await emit(db, topic, 2)
  const seen = []
  queues.consume(topic, async (number) => {
    if (seen.push(number) === 1) throw new Error('not yet')
  })
  await expect.poll(stored).toEqual([])
  expect(seen).toEqual([2, 2])
})

test.skipIf(lacksTool('redis'))(
  'an emptied Redis loses nothing, however far off the next try was',
  async () => {
    // A database of its own, so that other tests keep their jobs.
    const url = new URL('/13', process.env.TEST_REDIS_URL).href
    const { db, queues, stored } = await start(url)
    await emit(db, topic, 3)
    await expect.poll(stored).not.toEqual([{ attempts: 0 }])
    await sql`update outbox set send_at = now() + interval '1 day'`.execute(db)
    const redis = new Redis(url)
    expect(await redis.dbsize()).toBeGreaterThan(0)
    await redis.flushdb()
    redis.disconnect()
    const seen = []
    queues.consume(topic, async (number) => seen.push(number))
    await expect.poll(stored).toEqual([])
    expect(seen).toContain(3)
  },
)
