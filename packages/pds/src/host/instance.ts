import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Duplex } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { Database, envToCfg, envToSecrets, PDS, readEnv } from '@atproto/pds'
import { sql } from 'kysely'
import { trustDirectory } from '../directory.js'
import { adaptToLocalNames } from '../local-names.js'
import { skipIdlePolls } from './idle-polling.js'
import type { Opening } from './protocol.js'
import { appendLog, type Scope, scopes } from './scope.js'

/** Long enough for a request that is already on its way to arrive. */
const LINGER_MS = 100

/** Stands in front of the PDS, and calls `pds.app` for the requests that it lets through. */
export type Front = (request: IncomingMessage, response: ServerResponse, pds: PDS) => void

/**
 * The databases of each PDS that is opening. `destroy()` closes only one of its three, and a failed
 * `create()` closes none, so they are noted as they are opened.
 */
const opening = new Map<Scope, Database<unknown>[]>()
const openDatabase = Database.sqlite
Database.sqlite = <T>(...args: Parameters<typeof openDatabase>): Database<T> => {
  const scope = scopes.getStore()
  // The handler of an abandoned request may still run, after a restore has replaced the folder.
  if (scope?.isClosed) throw new Error('The PDS has been closed')
  const database = openDatabase<T>(...args)
  if (scope) opening.get(scope)?.push(database as Database<unknown>)
  return database
}

/** One unmodified PDS among others in this process, on a loopback port that the system chooses. */
export class Instance {
  readonly port: number
  readonly #responses = new Set<ServerResponse>()
  readonly #firehoses = new Set<Duplex>()
  #drained?: Promise<void>
  #closed?: Promise<void>

  static open({ key, env, logFile }: Omit<Opening, 'isShared'>, front: Front): Promise<Instance> {
    const scope = { key, logFile, isClosed: false }
    return scopes.run(scope, async () => {
      const databases: Database<unknown>[] = []
      opening.set(scope, databases)
      let pds: PDS | undefined
      try {
        appendLog(scope, '')
        pds = await createPds(env)
        return new Instance(scope, pds, await startPds(pds), databases, front)
      } catch (error) {
        await release(scope, pds, databases)
        throw error
      } finally {
        opening.delete(scope)
      }
    })
  }

  private constructor(
    private readonly scope: Scope,
    private readonly pds: PDS,
    private readonly server: Server,
    private readonly databases: Database<unknown>[],
    front: Front,
  ) {
    this.port = (server.address() as AddressInfo).port
    server.removeAllListeners('request').on('request', (request, response) => {
      if (this.#drained) response.shouldKeepAlive = false
      // Some of the PDS's own routes are at Node's limit, beyond which it warns of a leak.
      response.setMaxListeners(response.getMaxListeners() + 2)
      this.#responses.add(response.once('close', () => this.#responses.delete(response)))
      front(request, response, pds)
    })
    server.on('upgrade', (_request, socket) => {
      this.#firehoses.add(socket.once('close', () => this.#firehoses.delete(socket)))
    })
    // Node's own parser calls these events, outside any scope.
    server.emit = scopes.run.bind(scopes, scope, server.emit.bind(server)) as Server['emit']
  }

  /** The PDS's own health route runs `select 1`, which succeeds on a damaged file. */
  async check(): Promise<void> {
    const { accountManager, sequencer } = this.pds.ctx
    const tables = [
      ['account.sqlite', 'actor', accountManager.db],
      ['sequencer.sqlite', 'repo_seq', sequencer.db],
    ] as const
    for (const [file, table, { db }] of tables) {
      try {
        // Drops the cached pages, so that the file itself is read.
        await sql`pragma shrink_memory`.execute(db)
        await sql`select * from ${sql.table(table)} limit 1`.execute(db)
      } catch (cause) {
        // Another connection is writing, which is no damage.
        if (!Object(cause).code?.startsWith('SQLITE_BUSY'))
          throw new Error(`${file} cannot be read`, { cause })
      }
    }
  }

  drain(): Promise<void> {
    this.#drained ??= this.#drain()
    return this.#drained
  }

  async close(graceMs: number): Promise<void> {
    const cut = setTimeout(() => this.server.closeAllConnections(), LINGER_MS + graceMs)
    this.#closed ??= this.#close()
    await this.#closed.finally(() => clearTimeout(cut))
  }

  async #drain(): Promise<void> {
    for (const response of this.#responses) response.shouldKeepAlive = false
    await sleep(LINGER_MS)
    this.#endIdleConnections()
  }

  async #close(): Promise<void> {
    await this.drain()
    const sweep = setInterval(() => this.#endIdleConnections(), LINGER_MS)
    await once(this.server.close(), 'close')
    clearInterval(sweep)
    await release(this.scope, this.pds, this.databases)
  }

  /** A firehose never finishes. Its subscriber reconnects, and goes on from its cursor. */
  #endIdleConnections(): void {
    this.server.closeIdleConnections()
    for (const socket of this.#firehoses) socket.destroy()
  }
}

async function createPds(env: Opening['env']): Promise<PDS> {
  // `readEnv` takes no argument, but it is synchronous, so no other code sees this environment.
  const own = process.env
  process.env = env
  let settings: ReturnType<typeof readEnv>
  try {
    settings = readEnv()
  } finally {
    process.env = own
  }
  if (settings.dataDirectory) mkdirSync(settings.dataDirectory, { recursive: true, mode: 0o700 })
  const pds = await PDS.create(envToCfg(settings), envToSecrets(settings))
  adaptToLocalNames(pds)
  trustDirectory(pds)
  skipIdlePolls(pds.ctx)
  return pds
}

/** The PDS has no setting for its listening address. Its own `listen` is kept, as it attaches the firehose. */
function startPds(pds: PDS): Promise<Server> {
  const listen = pds.app.listen.bind(pds.app)
  pds.app.listen = () => listen(0, '127.0.0.1')
  return pds.start()
}

async function release(
  scope: Scope,
  pds: PDS | undefined,
  databases: Database<unknown>[],
): Promise<void> {
  // Kysely closes only a database that it has queried.
  await Promise.allSettled(databases.map(({ db }) => sql`select 1`.execute(db)))
  await Promise.allSettled([pds?.ctx.destroy(), pds?.ctx.didCache.destroy()])
  await Promise.allSettled(databases.map(({ db }) => db.destroy()))
  scope.isClosed = true
}
