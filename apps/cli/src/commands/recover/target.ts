import { readdir, readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { parseEnv } from 'node:util'
import { describeError, Supervisor, waitForFreePort } from '@aloft/processes'
import type { Env } from '@aloft/service'
import { clearStaleClaim } from '../../network/control.js'
import { defaultDataDir, readState, saveState } from '../../network/data-dir.js'
import { PORT_OFFSETS } from '../../network/layout.js'
import { partsFor, planNetwork } from '../../network/plan.js'

/** How long the children of a killed `aloft` may take to notice, and let go of their ports. */
const ORPHAN_WAIT_MS = 15_000
const PDS_FOLDER = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

/** The installation to recover. */
export interface Target {
  env: Env
  /** PDSes that the relay follows and that no backup holds. */
  emptiedHosts: string[]
  /** What the operator runs afterwards. */
  nextStep: string
  /** Starts the stores that are ours to run, until they are disposed of. */
  open(): Promise<AsyncDisposable>
}

export async function findTarget(options: { data?: string; settings?: string }): Promise<Target> {
  const fromFile = options.settings ? parseEnv(await readFile(options.settings, 'utf8')) : {}
  const env = { ...process.env, ...fromFile }
  const namesAnInstallation = options.settings || env.SECRETS_KEY || env.DATABASE_URL
  if (options.data || !namesAnInstallation)
    return localNetwork(resolve(options.data ?? defaultDataDir()), env)
  return {
    env,
    emptiedHosts: [],
    nextStep: 'Start the services',
    open: async () => new AsyncDisposableStack(),
  }
}

function localNetwork(dir: string, callerEnv: Env): Target {
  const state = readState(dir)
  if (!state)
    throw new Error(
      `${dir} has no network.json, which holds a local network's secrets. Put your copy there or, for a server, give its settings in the environment.`,
    )
  const { specs, standIns, urls } = planNetwork(dir, state, callerEnv)
  const parts = partsFor('postgres,stripe', callerEnv)
  return {
    env: specs.provisioner.env,
    emptiedHosts: [new URL(urls.pds ?? '').host],
    nextStep: `Run "aloft up --data ${dir}"`,
    async open() {
      await clearStaleClaim(dir)
      // The network must find its PDSes' backups in the store that is used now.
      saveState(dir, state.port, callerEnv)
      await using running = new AsyncDisposableStack()
      const starts = parts.map(async (name) => {
        const spec = name === 'stripe' ? standIns([name]) : specs.postgres
        const part = running.adopt(new Supervisor(spec), (started) => started.stop())
        const port = state.port + PORT_OFFSETS[name]
        if (!(await waitForFreePort(port, ORPHAN_WAIT_MS)))
          throw new Error(`Port ${port}, which ${name} needs, is in use. Free it.`)
        await part.start().catch((error: unknown) => {
          throw new Error(`${describeError(error)}\nIts log is ${spec.logFile}`)
        })
      })
      await Promise.all(starts)
      return running.move()
    },
  }
}

/** What is on a disk that survived is newer than any backup, so it must not be replaced unasked. */
export async function refuseUsedFolders(env: Env): Promise<void> {
  const folders: [string | undefined, string, RegExp][] = [
    [env.PDS_DATA_DIR, 'the data of a PDS', PDS_FOLDER],
    [env.RELAY_PERSIST_DIR, "a relay's log", /\.log$/],
  ]
  for (const [setting, what, pattern] of folders) {
    const folder = setting?.trim()
    const names = folder ? await readdir(folder).catch(noneIfMissing) : []
    if (names.some((name) => pattern.test(name)))
      throw new Error(
        `${folder} is not empty: it holds ${what}, which may be newer than the backups. Nothing was changed. Move it aside to recover.`,
      )
  }
}

function noneIfMissing(error: NodeJS.ErrnoException): string[] {
  if (error.code === 'ENOENT') return []
  throw error
}
