import { createLogger } from '@aloft/service'
import { query, serviceEnv } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { connect, migrate } from './index.js'

test('replicas that start together migrate once, and a failing migration changes nothing', async () => {
  const env = await serviceEnv()
  const replicas = Array.from(
    { length: 6 },
    () => connect(env, 'app', createLogger('test', 'silent')).db,
  )
  onTestFinished(() => Promise.all(replicas.map((db) => db.destroy())))
  const first = { '001': 'create table runs (n integer); insert into runs values (1)' }

  await Promise.all(replicas.map((db) => migrate(db, 'app', first)))
  await expect(
    migrate(replicas[0], 'app', { ...first, '002': 'delete from runs; select nonsense' }),
  ).rejects.toThrow('Could not migrate')
  expect(await query(env.DATABASE_URL, 'select n from app.runs')).toEqual([{ n: 1 }])
})
