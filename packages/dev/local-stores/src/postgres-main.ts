import { type SpawnOptions, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runProcess } from '@aloft/processes'
import pg from 'pg'
import { type Access, accessTo, postgresPrograms } from './postgres-access.js'
import { adopt } from './server.js'

const { STORE_DIR = '', STORE_PORT = '', STORE_PASSWORD = '' } = process.env

await runProcess(async () => {
  const programs = await postgresPrograms()
  const access = accessTo(STORE_DIR)
  if (!existsSync(join(STORE_DIR, 'data'))) await initialise(join(programs, 'initdb'), access)

  const settings = {
    listen_addresses: '127.0.0.1',
    port: STORE_PORT,
    unix_socket_directories: '',
    max_connections: 300,
    jit: 'off',
  }
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`)
  const server = spawn(
    join(programs, 'postgres'),
    ['-D', `${access.path}/data`, ...flags],
    spawnOptions(access),
  )
  // SIGINT is Postgres's "fast" shutdown: it does not wait for clients to leave.
  return adopt(server, 'SIGINT', acceptsConnections)
})

/** The cluster is made under another name and moved into place, so a half-made one is never used. */
async function initialise(initdb: string, access: Access): Promise<void> {
  const passwordFile = join(STORE_DIR, 'password')
  rmSync(join(STORE_DIR, 'new'), { recursive: true, force: true })
  writeFileSync(passwordFile, STORE_PASSWORD, { mode: 0o644 })
  const flags = [
    '--username=aloft',
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
    '--no-sync',
  ]
  const child = spawn(
    initdb,
    ['-D', `${access.path}/new`, `--pwfile=${access.path}/password`, ...flags],
    spawnOptions(access),
  )
  const [status] = await once(child, 'exit')
  rmSync(passwordFile)
  if (status !== 0) throw new Error('initdb failed')
  renameSync(join(STORE_DIR, 'new'), join(STORE_DIR, 'data'))
}

function spawnOptions({ user, descriptors }: Access): SpawnOptions {
  return {
    ...user,
    cwd: '/',
    env: { LC_ALL: 'C' },
    stdio: ['ignore', 'inherit', 'inherit', ...descriptors],
  }
}

async function acceptsConnections(): Promise<boolean> {
  const client = new pg.Client({
    host: '127.0.0.1',
    port: Number(STORE_PORT),
    user: 'aloft',
    password: STORE_PASSWORD,
    database: 'postgres',
    ssl: false,
  })
  try {
    await client.connect()
    return true
  } catch (error) {
    if (error instanceof pg.DatabaseError && error.code === '28P01') throw error
    return false
  } finally {
    await client.end()
  }
}
