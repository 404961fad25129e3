import { once } from 'node:events'
import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { ForbiddenAddressError, type HttpClient, type OutboundGuard } from '@aloft/network'
import { HOUR_MS } from '@aloft/pacing'
import { HttpError } from '@aloft/service'
import { Refusal, upstreamFailure, Xrpc } from '../pds/xrpc.js'

const CALL_TIMEOUT_MS = 10_000
/** Preferences are the largest answer. */
const MAX_ANSWER_BYTES = 4 << 20
const IDLE_MS = 60_000
const MAX_DOWNLOAD_MS = HOUR_MS
const MAX_REDIRECTS = 3

export interface Outbound {
  guard: OutboundGuard
  web: HttpClient
}

/** The PDS that an account is leaving. A customer names it, so every request is guarded and bounded. */
export class OldHost {
  readonly xrpc: Xrpc

  constructor(
    readonly origin: string,
    private readonly outbound: Outbound,
  ) {
    this.xrpc = new Xrpc(new URL(origin).host, async (path, init) => {
      const { status, text } = await outbound.web
        .request(new URL(path, origin), {
          method: init.method?.toUpperCase(),
          headers: Object.fromEntries(new Headers(init.headers)),
          body: init.body ? await new Response(init.body).text() : undefined,
          timeoutMs: CALL_TIMEOUT_MS,
          maxBytes: MAX_ANSWER_BYTES,
        })
        .catch((error: unknown) => this.#fail(error))
      const headers = text ? { 'content-type': 'application/json' } : undefined
      return new Response(text || null, { status, headers })
    })
  }

  /** A repo or a blob, as a stream. A redirect, as to a CDN, is followed without the token. */
  async download(start: URL, token: string, stop: AbortSignal): Promise<IncomingMessage> {
    const signal = AbortSignal.any([stop, AbortSignal.timeout(MAX_DOWNLOAD_MS)])
    for (let url = start, redirects = 0; ; redirects++) {
      const headers = url.origin === this.origin ? { authorization: `Bearer ${token}` } : {}
      const response = await this.#get(url, headers, signal).catch((error) => this.#fail(error))
      const { statusCode: status = 0, headers: answer } = response
      if (status === 200) return response
      if (status >= 400 && status < 500) throw await refusalOf(status, response)
      response.destroy()
      const next = status < 400 && answer.location && URL.parse(answer.location, url.href)
      if (!next || redirects === MAX_REDIRECTS) this.#fail(new Error(`status ${status}`))
      url = next
    }
  }

  async #get(
    url: URL,
    headers: http.OutgoingHttpHeaders,
    signal: AbortSignal,
  ): Promise<IncomingMessage> {
    const { guard } = this.outbound
    guard.check(url)
    // No shared agent, whose open sockets may have been made without the guard.
    const options = { headers, signal, agent: false, lookup: guard.lookup, timeout: IDLE_MS }
    const request = (url.protocol === 'https:' ? https : http).get(url, options)
    request.on('timeout', () => request.destroy(new Error(`${url.host} went silent`)))
    // Once there is a response, reading it is what fails.
    request.on('error', () => undefined)
    const [response] = await once(request, 'response')
    return response
  }

  #fail(error: unknown): never {
    if (error instanceof ForbiddenAddressError)
      throw new HttpError(400, 'ForbiddenHost', error.message)
    if ((error as NodeJS.ErrnoException).code === 'ENOTFOUND')
      throw new HttpError(400, 'UnknownHost', (error as Error).message)
    throw upstreamFailure(this.xrpc.name, error)
  }
}

async function refusalOf(status: number, response: IncomingMessage): Promise<Refusal> {
  let body = ''
  for await (const chunk of response) {
    body += chunk
    if (body.length > 4_096) break
  }
  return Refusal.from(status, body)
}
