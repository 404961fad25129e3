import { chmodSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findRedis, localPostgres, localRedis, type StoreOptions } from '@aloft/local-stores'
import { freePortRange, Supervisor } from '@aloft/processes'
import { query } from './stores.js'

/** The stores for a whole test run. Autovacuum would visit each of its hundreds of databases every minute. */
export async function setup(): Promise<() => Promise<void>> {
  const stop = await startStores()
  const server = process.env.TEST_POSTGRES_URL as string
  await query(server, 'alter system set autovacuum = off')
  await query(server, 'select pg_reload_conf()')
  return stop
}

/** One Postgres at its default settings, and one Redis if it is installed. */
export async function startStores(): Promise<() => Promise<void>> {
  const dataDir = mkdtempSync(join(tmpdir(), 'aloft-test-'))
  if (process.getuid?.() === 0) chmodSync(dataDir, 0o711)
  const port = await freePortRange()
  const options = (offset: number): StoreOptions => ({
    dataDir,
    port: port + offset,
    password: 'test',
    logFile: join(dataDir, 'stores.log'),
  })
  const program = findRedis()
  const postgres = localPostgres(options(10))
  const redis = program ? localRedis(program, options(11)) : undefined
  const stores = [postgres, redis].flatMap((store) => (store ? new Supervisor(store.spec) : []))
  await Promise.all(stores.map((store) => store.start()))
  process.env.TEST_POSTGRES_URL = postgres.url
  process.env.TEST_REDIS_URL = redis?.url ?? ''
  process.env.TEST_DIR = dataDir
  // Each process after the first of its kind starts sooner.
  process.env.NODE_COMPILE_CACHE ??= join(dataDir, 'compile-cache')
  return async () => {
    await Promise.all(stores.map((store) => store.stop()))
    rmSync(dataDir, { recursive: true, force: true })
  }
}
