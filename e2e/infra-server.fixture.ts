// The parts of a server under Compose, each run without its container.
import { once } from 'node:events'
import { chmodSync, cpSync, readFileSync } from 'node:fs'
import { request } from 'node:https'
import { basename, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { parseEnv } from 'node:util'
import { expect } from 'vitest'
import { WebSocket } from 'ws'
import { parse } from 'yaml'
import { bundle } from '../bin/bundle.js'
import { folderWith, read, root, run, start } from './infra.fixture.js'

/** The image's /app: what the Dockerfile copies out of its build stage, and nothing else. */
export function imageFiles() {
  const app = folderWith()
  for (const [, line] of read('infra/Dockerfile').matchAll(/^COPY --from=build (.+)/gm)) {
    const sources = line.replaceAll('/src/', '').split(' ')
    const target = join(app, sources.pop())
    for (const source of sources) {
      if (source === 'dist') bundle(target)
      else cpSync(join(root, source), join(target, basename(source)))
    }
  }
  return app
}

/** A copy of the files that Compose reads, after `infra/init`. */
export async function initialised() {
  const files = ['docker-compose.yml', 'docker-compose.production.yml', 'infra/init']
  const cwd = folderWith(Object.fromEntries(files.map((file) => [file, read(file)])))
  chmodSync(join(cwd, 'infra/init'), 0o755)
  const init = (...args) => run('infra/init', args, { cwd })
  await init('web.test', 'aloft.test', 'you@web.test')
  return { cwd, init, env: () => parseEnv(readFileSync(join(cwd, '.env'), 'utf8')) }
}

export async function composeConfig(cwd, ...args) {
  return parse(await run('docker-compose', [...args, 'config'], { cwd }))
}

/** Runs the Caddyfile on loopback with its internal CA. `upstreams` maps `name:port` to a port here. */
export async function startCaddy(port, upstreams, webHost = 'web.test') {
  const onLoopback = `admin off
    local_certs
    skip_install_trust
    ocsp_stapling off
    default_bind 127.0.0.1
    auto_https disable_redirects
    http_port ${port + 1}
    https_port ${port}`
  const Caddyfile = read('infra/compose/Caddyfile')
    .replace(/\w+:808\d/g, (upstream) => `127.0.0.1:${upstreams[upstream]}`)
    .replace('{\n', `{\n${onLoopback}\n`)
  const cwd = folderWith({ Caddyfile })
  const hosts = { WEB_HOST: webHost, RELAY_HOST: 'relay.web.test', ACME_EMAIL: 'you@web.test' }
  const options = { cwd, env: { ...hosts, XDG_DATA_HOME: cwd } }

  // Before it runs: it must have no way to ask a public authority.
  const { apps } = JSON.parse(await run('caddy', ['adapt'], options))
  for (const { issuers } of apps.tls.automation.policies) {
    expect(issuers).toEqual([{ module: 'internal' }])
  }
  const { stop } = await start('caddy', ['run'], /serving initial configuration/, options)
  const caFile = join(cwd, 'caddy/pki/authorities/local/root.crt')
  const ca = readFileSync(caFile)
  const to = (host, headers) => ({ ca, servername: host, headers: { host, ...headers } })
  return {
    stop,
    caFile,
    async https(host, path, { body, headers } = {}) {
      const method = body ? 'POST' : 'GET'
      const sent = request(`https://127.0.0.1:${port}${path}`, {
        method,
        ...to(host, { 'content-type': 'application/json', ...headers }),
      })
      const [response] = await once(sent.end(JSON.stringify(body)), 'response')
      return { status: response.statusCode, headers: response.headers, body: await text(response) }
    },
    async firstFrame(host) {
      const path = '/xrpc/com.atproto.sync.subscribeRepos?cursor=0'
      const socket = new WebSocket(`wss://127.0.0.1:${port}${path}`, to(host))
      const [frame] = await once(socket, 'message').finally(() => socket.terminate())
      return String(frame)
    },
  }
}
