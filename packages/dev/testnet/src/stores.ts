import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import pg from 'pg'

export const ADMIN_PASSWORD = 'test-admin'
export const IDENTITY_SECRET = 'test-identity-secret-of-32-letters'

function uniqueName(): string {
  return `t${randomBytes(6).toString('hex')}`
}

/** A path that nothing uses yet, removed after the run. */
export function tempPath(): string {
  return join(process.env.TEST_DIR as string, uniqueName())
}

export async function query(url: string, text: string): Promise<pg.QueryResultRow[]> {
  const client = new pg.Client(url)
  await client.connect()
  try {
    return (await client.query(text)).rows
  } finally {
    await client.end()
  }
}

/** The settings that any service needs, on an empty database of its own. */
export async function serviceEnv(): Promise<Record<string, string> & { DATABASE_URL: string }> {
  const server = process.env.TEST_POSTGRES_URL as string
  const name = uniqueName()
  await query(server, `create database ${name}`)
  return {
    DATABASE_URL: new URL(name, server).href,
    ALOFT_ENV: 'development',
    LISTEN: '127.0.0.1:0',
    LOG_LEVEL: process.env.TEST_LOG_LEVEL ?? 'silent',
    ADMIN_PASSWORD,
    IDENTITY_SECRET,
  }
}
