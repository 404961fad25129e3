// The gateway as a hosted client: behind the real Caddyfile, where a PDS fetches its metadata over HTTPS.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { generatePdsSecrets, pdsProcess } from '@aloft/pds'
import { Supervisor } from '@aloft/processes'
import { freePortRange, lacksTool, serviceEnv, tempPath } from '@aloft/testnet'
import { afterAll, beforeAll, describe, expect } from 'vitest'
import { startNameServer } from '../apps/cli/src/network/name-server.js'
import { browserTest, openPage } from './browser.fixture.js'
import { folderWith, root } from './infra.fixture.js'
import { startCaddy } from './infra-server.fixture.js'
import { api, consent, createAccount, PASSWORD, signInAs } from './oauth.fixture.js'

// A PDS refuses a client under .test or .localhost. This ending is reserved for private networks.
const HOST = 'aloft.internal'
const EVERY_NAME_IS_LOOPBACK = `
  const dns = require('node:dns')
  const { lookup } = dns
  dns.lookup = (_name, ...rest) => lookup('127.0.0.1', ...rest)`

const port = await freePortRange()
const [gateway, plc, pds, names, tunnel, https] = [0, 1, 2, 3, 4, 5].map((n) => port + n)
const site = `https://${HOST}:${https}`

async function startSite(defer) {
  const caddy = await startCaddy(
    https,
    { 'gateway:8080': gateway, 'relay:8080': port + 7, 'provisioner:8081': port + 7 },
    HOST,
  )
  defer(() => caddy.stop())
  const env = {
    ...(await serviceEnv()),
    LISTEN: `127.0.0.1:${gateway}`,
    PUBLIC_URL: site,
    SESSION_SECRET: 'a-session-secret-of-32-characters',
    BILLING_URL: `http://127.0.0.1:${port + 7}`,
    PROVISIONER_URL: `http://127.0.0.1:${port + 7}`,
    PLC_PORT: `${plc}`,
    PLC_URL: `http://localhost:${plc}`,
    DNS_SERVERS: `127.0.0.1:${names}`,
    OUTBOUND_HOSTS: 'loopback',
  }
  const spec = pdsProcess('pds', tempPath(), {
    port: pds,
    dataDir: tempPath(),
    handleDomain: '.demo.test',
    plcUrl: env.PLC_URL,
    inviteRequired: false,
    secrets: generatePdsSecrets(),
  })
  Object.assign(spec.env, {
    DNS_SERVERS: env.DNS_SERVERS,
    OUTBOUND_HOSTS: 'loopback',
    NODE_EXTRA_CA_CERTS: caddy.caFile,
    NODE_OPTIONS: `--require ${folderWith({ 'names.cjs': EVERY_NAME_IS_LOOPBACK })}/names.cjs`,
  })
  const own = ['apps/gateway', 'packages/dev/plc-directory'].map((name) => ({
    name,
    module: join(root, name, 'dist/main.js'),
    env,
    logFile: tempPath(),
  }))
  const parts = [spec, ...own].map((one) => new Supervisor(one))
  for (const part of parts) defer(() => part.stop())
  await Promise.all(parts.map((part) => part.start()))

  const options = { port: names, dataDir: tempPath(), portOfHandle: () => pds, forwards: false }
  const nameServer = await startNameServer(options)
  defer(() => nameServer[Symbol.dispose]())

  // The browser resolves no names, so it reaches Caddy through this.
  const proxy = createServer().on('connect', (_request, socket) => {
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    pipeline(socket, connect(https, '127.0.0.1'), socket, () => undefined)
  })
  await once(proxy.listen(tunnel, '127.0.0.1'), 'listening')
  defer(() => proxy.close())
}

/** Also gives the clients that the PDS is asked to authorize. */
async function openSite() {
  const proxy = { server: `http://127.0.0.1:${tunnel}`, bypass: 'localhost' }
  const page = await openPage(site, { proxy, ignoreHTTPSErrors: true })
  const clients = new Set()
  page.on('request', (request) => {
    const { pathname, searchParams } = new URL(request.url())
    if (pathname === '/oauth/authorize') clients.add(searchParams.get('client_id'))
  })
  return { page, clients }
}

describe.skipIf(lacksTool('caddy'))('on HTTPS', () => {
  const cleanUps = []
  beforeAll(() => startSite((cleanUp) => cleanUps.push(cleanUp)))
  afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())))

  browserTest(
    'a customer links a handle, permits a write, signs in by it and unlinks it',
    async () => {
      const { did, handle } = await createAccount(`http://localhost:${pds}`, 'annika.demo.test')
      const { page, clients } = await openSite()
      await page.goto('/')
      await api(page, '/api/auth/sign-up/email', { email: 'ann@example.com', password: PASSWORD })
      await page.goto('/account')
      expect(await signInAs(page, handle)).toContain(HOST)
      await page.getByRole('link', { name: handle }).waitFor()

      await page.getByLabel('App', { exact: true }).selectOption('Blacksky')
      await page.locator('footer a[href="https://blacksky.community"]').waitFor()
      await page.getByRole('button', { name: 'Publish my choice' }).click()
      expect(await consent(page)).toContain('Repository')
      await page.getByText('Links to your profile now follow your choice').waitFor()
      const query = `repo=${did}&collection=internal.aloft.appChoice&rkey=self`
      const record = await fetch(`http://localhost:${pds}/xrpc/com.atproto.repo.getRecord?${query}`)
      expect((await record.json()).value.service).toBe('blacksky')

      const signInAfresh = async () => {
        await api(page, '/api/auth/sign-out', {})
        await page.goto('/login?next=/account')
        await signInAs(page, handle)
        await page.waitForURL('/account')
        return (await api(page, '/api/auth/get-session')).user.email
      }
      expect(await signInAfresh()).toBe('ann@example.com')
      await page.getByRole('button', { name: 'Unlink' }).click()
      await page.getByRole('dialog').getByRole('button', { name: 'Unlink' }).click()
      await page.getByRole('button', { name: 'Link this handle' }).waitFor()
      expect(await signInAfresh()).not.toBe('ann@example.com')
      expect([...clients]).toEqual([`${site}/oauth-client-metadata.json`])
    },
  )

  browserTest('the importer signs in as a client of its own', async () => {
    const { handle } = await createAccount(`http://localhost:${pds}`, 'bobby.demo.test')
    const { page, clients } = await openSite()
    await page.goto('/import')
    await page.getByRole('button', { name: 'Continue' }).click()
    await page.getByLabel('Handle', { exact: true }).fill(handle)
    await page.locator('button[type=submit]').click()
    await consent(page)
    await page.getByText(`Signed in as ${handle}`).waitFor()
    expect([...clients]).toEqual([`${site}/import/oauth-client-metadata.json`])
  })
})
