// A PLC directory for the local network. Its DIDs exist nowhere else.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { Turns } from '@aloft/pacing'
import type { Started } from '@aloft/processes'
import { Database, PlcServer } from '@did-plc/server'

export async function startDirectory(env: Record<string, string | undefined>): Promise<Started> {
  const { DATABASE_URL: url, PLC_PORT: port } = env
  if (!url || !port) throw new Error('DATABASE_URL and PLC_PORT must be set')
  const db = await openDirectory(url)
  writeInTurn(db)
  // Its own `start` would listen on every interface.
  const server = createServer(PlcServer.create({ db }).app)
  await once(server.listen(Number(port), '127.0.0.1'), 'listening')
  return {
    async stop() {
      await server[Symbol.asyncDispose]()
      await db.close()
    },
  }
}

/** The directory's tables, made if they are missing. The caller closes them. */
export async function openDirectory(url: string): Promise<Database> {
  const db = Database.postgres({ url, schema: 'plc' })
  await db.migrateToLatestOrThrow()
  return db
}

/** Its writes are serializable and never retried, so of two at once, one may fail with a 500. */
function writeInTurn(db: Database): void {
  const turns = new Turns()
  const write = db.validateAndAddOp.bind(db)
  db.validateAndAddOp = (did, operation) => turns.take('writes', () => write(did, operation))
}
