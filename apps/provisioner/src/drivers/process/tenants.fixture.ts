import { generateKeyPairSync, hash, randomUUID, sign } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { buffer } from 'node:stream/consumers'
import { decodeFrame } from '@aloft/firehose'
import { startInbox } from '@aloft/mail-inbox'
import { generatePdsSecrets, rateLimitBypassKey } from '@aloft/pds'
import { createLogger } from '@aloft/service'
import { tempPath } from '@aloft/testnet'
import { Registry } from 'prom-client'
import { expect } from 'vitest'
import { WebSocket } from 'ws'
import { provisionerEnv, startPlc } from '../../provisioner.fixture.js'
import { startRouter } from './router.js'
import { Tenants } from './tenants.js'

export const PASSWORD = 'a long enough password'
export const NOTE = 'com.example.note'

/** Shared processes behind the router, in production mode, without the rest of the provisioner. */
export async function startTenants(sharing = {}) {
  const { port, env } = await provisionerEnv()
  const log = createLogger('test', 'silent')
  const registry = new Registry()
  const limits = {
    perProcess: 100,
    memoryLimitMb: 2048,
    loadWindowMs: 3_600_000,
    blockedSeconds: 600,
    apartMs: 3_600_000,
    ...sharing,
  }
  const mailFolder = tempPath()
  const tenants = new Tenants(limits, log, registry)
  const routes = { find: (name) => tenants.find(name), known: async () => [] }
  const [plc, inbox, stopRouter] = await Promise.all([
    startPlc(env),
    startInbox(port + 2, mailFolder),
    startRouter({ host: '127.0.0.1', port: port + 1 }, routes, log),
  ])
  let nextPort = port + 100

  /** A PDS that is not open yet. */
  function define(name, dedicated = false) {
    const hostname = `${name}.aloft.test`
    const options = {
      hostname,
      port: nextPort++,
      dataDir: tempPath(),
      handleDomain: `.${hostname}`,
      plcUrl: env.PLC_URL,
      inviteRequired: false,
      secrets: generatePdsSecrets(),
      mail: { smtpUrl: inbox.smtpUrl, from: `noreply@${hostname}` },
    }
    const bypass = { 'x-ratelimit-bypass': rateLimitBypassKey(options.secrets) }

    /** Begins a request through the router. The caller sends its body. */
    function begin(method, path, headers = {}) {
      const sent = request(`http://127.0.0.1:${port + 1}${path}`, {
        method,
        headers: { host: hostname, ...headers },
      })
      const answer = once(sent, 'response').then(async ([response]) => {
        const { statusCode: http, headers } = response
        const bytes = await buffer(response)
        const isJson = headers['content-type']?.includes('json')
        return { http, headers, bytes, ...(isJson && JSON.parse(bytes)) }
      })
      return { sent, answer }
    }

    const pds = {
      name,
      options,
      bypass,
      begin,
      admit: (onAsked = undefined) =>
        tenants.admit({ id: name, hostname, customDomains: [], dedicated }, options.port, onAsked),
      open: async (changes = {}) =>
        (await pds.admit()).open(Object.assign(options, changes), false),
      get tenant() {
        return tenants.get(name)
      },
      get pid() {
        return pds.tenant.host?.pid
      },
      get bearer() {
        return { authorization: `Bearer ${pds.session?.accessJwt}` }
      },
      /** A GET, or with a body a POST. */
      send(path, body = undefined, headers = {}) {
        const isRaw = Buffer.isBuffer(body)
        const type = { 'content-type': isRaw ? 'application/octet-stream' : 'application/json' }
        const all = { ...(body && type), ...headers }
        const { sent, answer } = begin(body ? 'POST' : 'GET', path, all)
        sent.end(isRaw ? body : JSON.stringify(body))
        return answer
      },
      xrpc: (method, body = undefined, headers = { ...pds.bearer, ...bypass }) =>
        pds.send(`/xrpc/com.atproto.${method}`, body, headers),
      write: (rkey = undefined, record = {}) =>
        pds.xrpc('repo.createRecord', { repo: pds.session.did, collection: NOTE, rkey, record }),
      read: (rkey) =>
        pds.xrpc(`repo.getRecord?repo=${pds.session.did}&collection=${NOTE}&rkey=${rkey}`),
      /** `events` fills as they come. */
      async subscribe(cursor = 0) {
        const url = `ws://127.0.0.1:${port + 1}/xrpc/com.atproto.sync.subscribeRepos?cursor=${cursor}`
        const socket = new WebSocket(url, { headers: { host: hostname } })
        const events = []
        socket.on('message', (frame) => events.push(decodeFrame(frame)))
        await once(socket, 'open')
        return { socket, events }
      },
      /** Changes one of its databases behind its back, and returns the id of the last row inserted. */
      sql(file, text) {
        const db = new DatabaseSync(join(options.dataDir, file), { timeout: 10_000 })
        db.exec(text)
        const rowId = db.prepare('select last_insert_rowid() as id').get().id
        db.close()
        return rowId
      },
    }
    return pds
  }

  return {
    tenants,
    limits,
    inbox,
    mailFolder,
    define,
    metrics: () => registry.metrics(),
    /** An open PDS with one account, which is signed in. */
    async add(name) {
      const pds = define(name)
      await pds.open()
      const account = { handle: `zoe.${name}.aloft.test`, email: 'zoe@example.com' }
      pds.session = await pds.xrpc('server.createAccount', { ...account, password: PASSWORD }, {})
      expect(pds.session).toMatchObject({ http: 200 })
      return pds
    },
    stop: () => Promise.all([tenants.close().then(stopRouter), plc.stop(), inbox.stop()]),
  }
}

/** Signs the account in as an app and its user's browser would. Returns ways to use what they got. */
export async function authorize(pds) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url')
  const digest = (text) => hash('sha256', text, 'base64url')

  /** With a DPoP proof that is right for `at`, so that only the token can be refused. */
  async function call(at, path, body = undefined, token = undefined, nonce = undefined) {
    const signed = [
      { typ: 'dpop+jwt', alg: 'ES256', jwk: publicKey.export({ format: 'jwk' }) },
      {
        htm: body ? 'POST' : 'GET',
        htu: `https://${at.options.hostname}${path}`,
        iat: Math.floor(Date.now() / 1000),
        jti: randomUUID(),
        ath: token && digest(token),
        nonce,
      },
    ]
      .map(encode)
      .join('.')
    const signature = sign('sha256', signed, { key: privateKey, dsaEncoding: 'ieee-p1363' })
    const answer = await at.send(path, body, {
      dpop: `${signed}.${signature.toString('base64url')}`,
      ...(token && { authorization: `DPoP ${token}` }),
    })
    if (nonce || answer.error !== 'use_dpop_nonce') return answer
    return call(at, path, body, token, answer.headers['dpop-nonce'])
  }

  const client = { client_id: 'http://localhost', redirect_uri: 'http://127.0.0.1/' }
  const code_verifier = randomUUID() + randomUUID()
  const { request_uri } = await call(pds, '/oauth/par', {
    ...client,
    response_type: 'code',
    scope: 'atproto',
    state: 'state',
    code_challenge: digest(code_verifier),
    code_challenge_method: 'S256',
  })

  const origin = `https://${pds.options.hostname}`
  const page = `/oauth/authorize?${new URLSearchParams({ client_id: client.client_id, request_uri })}`
  const cookies = {}
  async function browse(path, body, headers) {
    const cookie = Object.entries(cookies).map((pair) => pair.join('='))
    const answer = await pds.send(path, body, { ...headers, cookie: cookie.join('; ') })
    for (const line of answer.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)
      cookies[name] = value
    }
    return answer
  }
  const submit = (form, body) =>
    browse(`/@atproto/oauth-provider/~api/${form}`, body, {
      origin,
      referer: origin + page,
      'sec-fetch-mode': 'same-origin',
      'sec-fetch-site': 'same-origin',
      'x-csrf-token': cookies['csrf-token'],
    })
  await browse(page, undefined, {
    'sec-fetch-site': 'none',
    'sec-fetch-mode': 'navigate',
    'sec-fetch-dest': 'document',
  })
  const { handle: username, did } = pds.session
  await submit('sign-in', { locale: 'en', username, password: PASSWORD, remember: true })
  const code = new URL((await submit('consent', { did })).url).searchParams.get('code')

  const grant = { ...client, grant_type: 'authorization_code', code, code_verifier }
  return {
    redeemAt: (at) => call(at, '/oauth/token', grant),
    refreshAt: (at, refresh_token) =>
      call(at, '/oauth/token', { ...client, grant_type: 'refresh_token', refresh_token }),
    sessionAt: (at, token) => call(at, '/xrpc/com.atproto.server.getSession', undefined, token),
  }
}
