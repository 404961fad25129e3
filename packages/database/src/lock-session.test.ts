import { createLogger } from '@aloft/service'
import { query, serviceEnv } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { connect, LockSession } from './index.js'

test('a lock has one holder until it is unlocked or its connection is lost', async () => {
  const env = await serviceEnv()
  const { pool } = connect(env, 'public', createLogger('test', 'silent'))
  const [one, other] = [await LockSession.open(pool), await LockSession.open(pool)]
  onTestFinished(() => {
    one.end()
    other.end()
    return pool.end()
  })

  expect(await Promise.all([one.lock('a'), one.lock('b')])).toEqual([true, true])
  expect(await other.lock('a')).toBe(false)
  await one.unlock('a')
  expect(await other.lock('a')).toBe(true)

  const waiting = other.lock('b', 30_000)
  const [{ pid }] = (await one.query('select pg_backend_pid() as pid', [])).rows
  await query(env.DATABASE_URL, `select pg_terminate_backend(${pid})`)
  expect(await waiting).toBe(true)
  await expect.poll(() => one.signal.aborted).toBe(true)
  await expect(one.lock('c')).rejects.toThrow()
  expect(other.signal.aborted).toBe(false)
})
