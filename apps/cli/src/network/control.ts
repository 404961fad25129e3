// A running `aloft up` answers on a private port, which `up.json` names. Whether it answers is the
// lock on the data: unlike a process id, that cannot be stale.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

const READY_WAIT_MS = 180_000
const READY_POLL_MS = 200

export interface NetworkStatus {
  ready: boolean
  urls: Record<string, string>
  pids: Record<string, number>
  queue: 'redis' | 'postgres'
  /** Where local handles and lexicons resolve. */
  dnsServers: string[]
  adminPassword: string
}

export async function askStatus(dir: string): Promise<NetworkStatus | undefined> {
  try {
    const { port, token } = JSON.parse(readFileSync(join(dir, 'up.json'), 'utf8'))
    const response = await fetch(`http://127.0.0.1:${port}/${token}`, {
      signal: AbortSignal.timeout(5_000),
    })
    return response.headers.get('x-aloft') === 'up'
      ? ((await response.json()) as NetworkStatus)
      : undefined
  } catch {
    return undefined
  }
}

export async function requireNetwork(dir: string): Promise<NetworkStatus> {
  const status = await askStatus(dir)
  if (!status) throw new Error(`No network is running on ${dir}. Start one with "aloft up".`)
  return status
}

/** Waits while the network is starting, or restarting a part, and says that it does. */
export async function requireReadyNetwork(
  dir: string,
  say: (line: string) => void,
  waitMs = READY_WAIT_MS,
): Promise<NetworkStatus> {
  const deadline = Date.now() + waitMs
  let status = await requireNetwork(dir)
  if (!status.ready) say('Aloft is still starting. Waiting for it…')
  while (!status.ready) {
    if (Date.now() >= deadline)
      throw new Error(`Aloft was not ready within ${waitMs / 1000} s. See what "aloft up" prints.`)
    await sleep(READY_POLL_MS)
    status = await requireNetwork(dir)
  }
  return status
}

/** Removes a dead `up`'s claim, and says whether there was one. Throws if it is alive. */
export async function clearStaleClaim(dir: string): Promise<boolean> {
  const file = join(dir, 'up.json')
  const read = (): string | undefined => (existsSync(file) ? readFileSync(file, 'utf8') : undefined)
  const claim = read()
  if (claim === undefined) return false
  const running = await askStatus(dir)
  if (running || read() !== claim) throw alreadyRunning(dir, running?.pids.up)
  rmSync(file, { force: true })
  return true
}

/** Claims the data until this process ends. */
export async function claim(dir: string, port: number, status: () => NetworkStatus): Promise<void> {
  const token = randomUUID()
  const server = createServer(({ url }, response) => {
    if (url === `/${token}`) response.setHeader('x-aloft', 'up').end(JSON.stringify(status()))
    else response.writeHead(404).end()
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  const file = join(dir, 'up.json')
  try {
    writeFileSync(file, JSON.stringify({ version: 1, port, token }), { flag: 'wx', mode: 0o600 })
  } catch (error) {
    throw existsSync(file) ? alreadyRunning(dir) : error
  }
  process.on('exit', () => rmSync(file, { force: true }))
}

function alreadyRunning(dir: string, pid?: number): Error {
  return new Error(
    `Another "aloft up"${pid ? ` (process ${pid})` : ''} is already running on ${dir}. Stop it, or choose other data with --data.`,
  )
}
