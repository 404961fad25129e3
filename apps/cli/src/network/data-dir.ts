import { randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { generatePdsSecrets, type PdsSecrets } from '@aloft/pds'

const SECRET_NAMES = [
  'admin',
  'postgres',
  'redis',
  'identity',
  'session',
  'vault',
  'stripe',
  'webhook',
] as const

/** `network.json`: what a local network must find again at its next start. */
export interface NetworkState {
  version: 1
  port: number
  secrets: Record<(typeof SECRET_NAMES)[number], string>
  pds: PdsSecrets
  /** The settings that last named the backup store, so that a recovery needs only this file. */
  backupStore?: Env
}

type Env = Record<string, string | undefined>

/** The backup store that `env` names, or else the one that the network had. */
export function backupStoreOf(state: NetworkState | undefined, env: Env): Env {
  const given = Object.fromEntries(
    Object.entries(env).filter(([name, value]) => /^BACKUP_(DIR$|S3_)/.test(name) && value?.trim()),
  )
  if (given.BACKUP_DIR) given.BACKUP_DIR = resolve(given.BACKUP_DIR.trim())
  return given.BACKUP_DIR || given.BACKUP_S3_BUCKET ? given : { ...state?.backupStore, ...given }
}

export function aloftHome(): string {
  return process.env.ALOFT_HOME || join(homedir(), '.aloft')
}

export function defaultDataDir(): string {
  return join(aloftHome(), 'network')
}

export function readState(dir: string): NetworkState | undefined {
  const file = join(dir, 'network.json')
  if (!existsSync(file)) return undefined
  let state: NetworkState
  try {
    state = JSON.parse(readFileSync(file, 'utf8'))
  } catch {
    throw new Error(
      `${file} is damaged. It holds this network's secrets, so restore it from a backup.`,
    )
  }
  if (state.version !== 1) throw new Error(`${file} was written by a later release of Aloft.`)
  return state
}

/** Keeps the secrets that are there, or makes them. */
export function saveState(dir: string, port: number, env: Env = process.env): NetworkState {
  const secrets = Object.fromEntries(
    SECRET_NAMES.map((name) => [name, randomBytes(20).toString('hex')]),
  )
  const earlier = readState(dir)
  const state = {
    ...(earlier ?? { version: 1, secrets, pds: generatePdsSecrets() }),
    port,
    backupStore: backupStoreOf(earlier, env),
  } as NetworkState
  const file = join(dir, 'network.json')
  writeFileSync(`${file}.new`, JSON.stringify(state, null, 2), { mode: 0o600, flush: true })
  renameSync(`${file}.new`, file)
  return state
}

export function createDataDir(dir: string): void {
  // Postgres may run as another user, who must pass through. Everything inside is private.
  mkdirSync(dir, { recursive: true, mode: 0o711 })
}

/** A local PDS's port is written into its accounts' DID documents. */
export function holdsPdses(dir: string): boolean {
  return ['pds', 'customers'].some((folder) => existsSync(join(dir, folder)))
}
