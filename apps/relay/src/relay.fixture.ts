import { Supervisor } from '@aloft/processes'
import {
  ADMIN_PASSWORD,
  FakePds,
  freePortRange,
  serviceEnv,
  TestRepo,
  tempPath,
} from '@aloft/testnet'
import { expect, onTestFinished } from 'vitest'

/** A real relay process that follows one host, and is restarted when killed. */
export async function start(settings = {}) {
  const pds = await FakePds.start()
  const port = await freePortRange()
  const env = {
    ...(await serviceEnv()),
    LISTEN: `127.0.0.1:${port}`,
    OUTBOUND_HOSTS: 'loopback',
    PLC_URL: pds.url,
    RELAY_PERSIST_DIR: tempPath(),
    ...settings,
  }
  const relay = new Supervisor({
    name: 'relay',
    module: new URL('../dist/main.js', import.meta.url),
    env,
    logFile: tempPath(),
  })
  onTestFinished(() => relay.stop().then(() => pds[Symbol.asyncDispose]()))
  await relay.start()
  const url = `http://127.0.0.1:${port}`
  const admin = (path, body) =>
    fetch(`${url}/admin/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${ADMIN_PASSWORD}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
  return {
    pds,
    url,
    admin,
    env,
    xrpc: async (call, body) =>
      (
        await fetch(
          `${url}/xrpc/com.atproto.sync.${call}`,
          body && {
            method: 'POST',
            headers: { 'content-type': 'application/json' },
            body: JSON.stringify(body),
          },
        )
      )
        .json()
        .catch(() => 'ok'),
    account: async () => pds.register(await TestRepo.create()),
    crawl: () => admin('pds/requestCrawl', { hostname: pds.url }),
    host: async () => (await (await admin('hosts')).json()).hosts[0],
    async crash() {
      const { pid } = relay
      process.kill(pid, 'SIGKILL')
      await expect.poll(() => relay.pid && relay.pid !== pid).toBe(true)
    },
  }
}
