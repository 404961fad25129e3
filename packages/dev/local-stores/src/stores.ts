import { accessSync, constants } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { ChildSpec } from '@aloft/processes'

export interface StoreOptions {
  /** The store keeps its data in a folder of its own under this one. */
  dataDir: string
  port: number
  password: string
  logFile: string
}

export interface LocalStore {
  url: string
  /** For a `Supervisor`. */
  spec: ChildSpec
}

export function localPostgres(options: StoreOptions): LocalStore {
  return {
    url: `postgres://aloft:${options.password}@127.0.0.1:${options.port}/postgres`,
    spec: storeSpec('postgres', options, {}),
  }
}

export function localRedis(program: string, options: StoreOptions): LocalStore {
  return {
    url: `redis://:${options.password}@127.0.0.1:${options.port}`,
    spec: storeSpec('redis', options, { STORE_PROGRAM: program }),
  }
}

/** The first `redis-server` or `valkey-server` on the search path. */
export function findRedis(path: string = process.env.PATH ?? ''): string | undefined {
  return ['redis-server', 'valkey-server']
    .flatMap((name) =>
      path
        .split(delimiter)
        .filter(Boolean)
        .map((folder) => join(folder, name)),
    )
    .find(isExecutable)
}

function storeSpec(name: string, options: StoreOptions, env: ChildSpec['env']): ChildSpec {
  return {
    name,
    module: new URL(`./${name}-main.js`, import.meta.url),
    logFile: options.logFile,
    env: {
      ...env,
      PATH: process.env.PATH,
      STORE_DIR: join(options.dataDir, name),
      STORE_PORT: String(options.port),
      STORE_PASSWORD: options.password,
    },
  }
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK)
    return true
  } catch {
    return false
  }
}
