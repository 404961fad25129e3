import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startInbox } from '@aloft/mail-inbox'
import { Supervisor } from '@aloft/processes'
import { query, tempPath } from '@aloft/testnet'
import { startDns } from './domains/dns.fixture.js'
import { clientOf, provisionerEnv, startPlc } from './provisioner.fixture.js'
import { startStub } from './stub.fixture.js'

/** A call to a PDS as an app makes it: a GET, or with a body a POST. */
export async function xrpc(origin, method, { token, body } = {}) {
  const isBlob = body instanceof Uint8Array
  const nsid = method.startsWith('app.') ? method : `com.atproto.${method}`
  const response = await fetch(`${origin}/xrpc/${nsid}`, {
    method: body === undefined ? 'GET' : 'POST',
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body && { 'content-type': isBlob ? 'application/octet-stream' : 'application/json' }),
    },
    body: isBlob ? body : body && JSON.stringify(body),
  })
  return { ...JSON.parse((await response.text()) || '{}'), http: response.status }
}

/** The provisioner as a process of its own, so that it has a log and can be killed, with all that it calls. */
export async function startDashboard(settings = {}) {
  const { port, env: defaults } = await provisionerEnv()
  const [dns, relay, inbox] = await Promise.all([
    startDns(),
    startStub(),
    startInbox(port + 3, tempPath()),
  ])
  const env = {
    ...defaults,
    LISTEN: `127.0.0.1:${port + 2}`,
    LOG_LEVEL: 'debug',
    DNS_SERVERS: dns.address,
    RELAY_URL: relay.url,
    PUBLIC_URL: 'http://localhost',
    SMTP_URL: inbox.smtpUrl.replace('//', '//operator:smtp-secret@'),
    PDS_APPVIEW_URL: relay.url,
    PDS_APPVIEW_DID: 'did:web:appview.test',
    ...settings,
  }
  const logFile = tempPath()
  const module = new URL('../dist/main.js', import.meta.url)
  const child = new Supervisor({ name: 'provisioner', module, env, logFile })
  const [plc] = await Promise.all([startPlc(env), child.start()])
  const client = clientOf(`http://${env.LISTEN}`, env)
  const answers = []
  return {
    ...client,
    ...{ env, port, dns, relay, inbox, child },
    async call(...args) {
      const answer = await client.call(...args)
      answers.push(answer)
      return answer
    },
    sql: (text) => query(env.DATABASE_URL, text),
    /** Every answer that a browser has had. */
    answered: () => JSON.stringify(answers),
    /** The provisioner's log and those of its PDSes. */
    logged() {
      const names = existsSync(env.PDS_DATA_DIR) ? readdirSync(env.PDS_DATA_DIR) : []
      const logs = names
        .filter((name) => name.endsWith('.log'))
        .map((name) => join(env.PDS_DATA_DIR, name))
      return [logFile, ...logs].map((file) => readFileSync(file, 'utf8')).join('')
    },
    stop: () =>
      Promise.all(
        [child, plc, dns, relay, inbox].map((part) => part.stop()).concat(client.queues.close()),
      ),
  }
}
