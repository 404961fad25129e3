import { once } from 'node:events'
import { Supervisor } from '@aloft/processes'
import { startService } from '@aloft/service'
import {
  ADMIN_PASSWORD,
  FakePds,
  freePortRange,
  serviceEnv,
  TestRepo,
  tempPath,
} from '@aloft/testnet'
import { expect, onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { relay } from './service.js'

const firstPort = await freePortRange()
let relays = 0

/** A relay in this process, and a host that is also its PLC directory. */
export async function start(settings = {}) {
  const rig = await prepare(settings)
  let running = await startService(relay, rig.env)
  onTestFinished(() => running.stop())
  return {
    ...rig,
    stop: () => running.stop(),
    async restart(changed = {}) {
      await running.stop()
      running = await startService(relay, { ...rig.env, ...changed })
    },
  }
}

/** The same in a process of its own, which is restarted when killed. */
export async function startKillable(settings = {}) {
  const rig = await prepare(settings)
  const module = new URL('../dist/main.js', import.meta.url)
  const child = new Supervisor({ name: 'relay', module, env: rig.env, logFile: tempPath() })
  onTestFinished(() => child.stop())
  await child.start()
  async function crash(cause = (pid) => process.kill(pid, 'SIGKILL')) {
    const { pid } = child
    await cause(pid)
    await expect.poll(() => child.pid && child.pid !== pid).toBe(true)
  }
  return { ...rig, crash }
}

async function prepare(settings) {
  const pds = await FakePds.start()
  onTestFinished(() => pds[Symbol.asyncDispose]())
  const address = `127.0.0.1:${firstPort + relays++}`
  const env = {
    ...(await serviceEnv()),
    LISTEN: address,
    OUTBOUND_HOSTS: 'loopback',
    PLC_URL: pds.url,
    RELAY_PERSIST_DIR: tempPath(),
    ...settings,
  }
  const url = `http://${env.LISTEN}`
  const call = (path, body, headers) =>
    fetch(`${url}/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', connection: 'close', ...headers },
      body: JSON.stringify(body),
      redirect: 'manual',
    })
  const admin = (path, body) =>
    call(`admin/${path}`, body, { authorization: `Bearer ${ADMIN_PASSWORD}` })
  const hosts = async () => (await (await admin('hosts')).json()).hosts
  return {
    pds,
    url,
    env,
    call,
    admin,
    hosts,
    xrpc: async (method, body) =>
      (await call(`xrpc/com.atproto.sync.${method}`, body)).json().catch(() => 'ok'),
    lookUp: async (subject) => (await call(`lookup?${new URLSearchParams({ subject })}`)).json(),
    /** The sum over all labels, or the value for one. */
    async metric(name, label = '') {
      const text = await (await call('metrics')).text()
      const lines = text.matchAll(new RegExp(`^aloft_relay_${name}(?:{.*${label}.*})? (.+)`, 'gm'))
      return [...lines].reduce((sum, [, value]) => sum + Number(value), 0)
    },
    account: async () => pds.register(await TestRepo.create()),
    crawl: (host = pds) => admin('pds/requestCrawl', { hostname: host.url }),
    host: async () => (await hosts())[0],
  }
}

export async function jetstream(url, search) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/subscribe?${search}`)
  const messages = []
  socket.on('message', (text) => messages.push(JSON.parse(text)))
  await once(socket, 'open')
  return {
    socket,
    messages,
    seen: () => messages.map(({ kind, commit }) => commit?.collection ?? kind),
  }
}

export const kinds = (bodies) =>
  bodies.map((body) => {
    if (body.rev) return body.ops ? 'commit' : 'sync'
    return body.name ?? body.error ?? body.status ?? (body.active ? 'active' : 'identity')
  })

export const seqs = (bodies) => bodies.map(({ seq, name, error }) => seq ?? name ?? error)
