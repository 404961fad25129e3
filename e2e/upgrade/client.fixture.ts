import { on } from 'node:events'
import { expect, vi } from 'vitest'
import { WebSocket } from 'ws'

export const API_TOKEN = 'the-token-of-the-deploy-api'
export const PATIENT = { timeout: 120_000, interval: 250 }

/** Calls a running network over HTTP, and adds each answer to `calls`. */
export function clientOf({ urls, adminPassword }, calls) {
  const originOf = (service) => urls[service === 'gateway' ? 'web' : service]
  const headersFor = (path) => {
    if (path.startsWith('/admin/')) return { authorization: `Bearer ${adminPassword}` }
    return path.startsWith('/api/v1/') ? { authorization: `Bearer ${API_TOKEN}` } : {}
  }

  /** `jar.cookie` holds the session, if there is one. */
  function caller(service, jar = {}) {
    async function send(method, path, body?) {
      const response = await fetch(originOf(service) + path, {
        method,
        redirect: 'manual',
        headers: {
          ...headersFor(path),
          ...(jar.cookie && { cookie: jar.cookie, origin: urls.web }),
          ...(body && { 'content-type': 'application/json' }),
        },
        body: JSON.stringify(body),
      })
      jar.cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? jar.cookie
      return { service, method, path, status: response.status, body: await bodyOf(response) }
    }
    const expecting = (isRefusal) => async (method, path, body?) => {
      const call = await send(method, path, body)
      expect(call.status >= 400, summaryOf(call)).toBe(isRefusal)
      calls.push(call)
      return call.body
    }
    const accepted = expecting(false)
    return {
      get: (path) => accepted('GET', path),
      post: (path, body = {}) => accepted('POST', path, body),
      delete: (path) => accepted('DELETE', path),
      refused: expecting(true),
      /** Only the last answer is kept, since the states on the way differ from run to run. */
      async until(path, wanted) {
        const call = await vi.waitFor(async () => {
          const latest = await send('GET', path)
          expect(latest.body, summaryOf(latest)).toMatchObject(wanted)
          return latest
        }, PATIENT)
        calls.push(call)
        return call.body
      },
      /** A WebSocket's messages, up to the first that includes `last`. `act` runs once it is open. */
      async stream(path, last, act = async () => {}) {
        const socket = new WebSocket(originOf(service).replace('http', 'ws') + path, {
          headers: headersFor(path),
        })
        socket.once('open', () => act().catch((error) => socket.emit('error', error)))
        const signal = AbortSignal.timeout(PATIENT.timeout)
        const messages = []
        for await (const [data, isBinary] of on(socket, 'message', { signal })) {
          messages.push(isBinary ? data.toString('base64') : JSON.parse(data))
          if (data.includes(last)) break
        }
        socket.close()
        calls.push({ service, method: 'GET', path, status: 101, body: messages })
        return messages
      },
    }
  }

  return {
    urls,
    adminPassword,
    gateway: (jar?) => caller('gateway', jar),
    billing: caller('billing'),
    provisioner: caller('provisioner'),
    relay: caller('relay'),
    indexer: caller('indexer'),
  }
}

function summaryOf({ service, method, path, status, body }) {
  return `${service} answers ${method} ${path} with ${status} ${JSON.stringify(body)}`
}

/** JSON as it is, metrics by their names, and anything else by its media type. */
async function bodyOf(response) {
  const type = response.headers.get('content-type')?.split(';')[0] ?? 'empty'
  const text = await response.text()
  if (type === 'application/json' && text) return JSON.parse(text)
  const metrics = text.matchAll(/^# TYPE (aloft_\w+) (\w+)$/gm)
  return { [type]: Object.fromEntries(metrics.map(([, name, kind]) => [name, kind])) }
}
