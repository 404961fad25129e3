import type { IncomingHttpHeaders } from 'node:http'
import { createSecureContext } from 'node:tls'
import { Agent, buildConnector, type Dispatcher } from 'undici'
import type { z } from 'zod'
import type { OutboundGuard } from './guard.js'

const MAX_REDIRECTS = 3

export interface RequestOptions {
  method?: Dispatcher.HttpMethod
  headers?: Record<string, string | undefined>
  body?: string
  /** For the whole exchange, redirects and body included. The default is 5 s. */
  timeoutMs?: number
  /** The default is 1 MiB. */
  maxBytes?: number
  signal?: AbortSignal
}

export interface Answer {
  status: number
  headers: IncomingHttpHeaders
  text: string
}

/** The reference PDS says this, with status 400, when its own lookup fails. Of an unknown DID it says so twice. */
const LACKS_DIRECTORY = /"Could not resolve DID: (?!Error: Could not resolve)/

/** The host answered, but not with what was asked for. */
export class AnswerError extends Error {
  override name = 'AnswerError'
  readonly status: number
  readonly headers: IncomingHttpHeaders
  /** The XRPC error's name, if the body had one. */
  readonly error?: string
  readonly #lacksDirectory: boolean

  constructor(url: URL, { status, headers, text }: Answer, problem?: string) {
    const error = /"error"\s*:\s*"(\w{1,64})"/.exec(text)?.[1]
    super(`${url.host} answered ${problem ?? [status, error].filter(Boolean).join(' ')}`)
    this.status = status
    this.headers = headers
    this.error = error
    this.#lacksDirectory = LACKS_DIRECTORY.test(text)
  }

  /** Whether asking again later might go better. */
  get isPassing(): boolean {
    if (this.#lacksDirectory) return true
    return (this.status >= 500 && this.status !== 501) || this.status === 429 || this.status === 408
  }
}

/** HTTP with a limit on time and size, through a guard that also judges every redirect. */
export class HttpClient {
  readonly #agent: Agent

  constructor(
    private readonly guard: OutboundGuard,
    private readonly userAgent: string,
    connectionsPerOrigin = 32,
  ) {
    const { lookup } = guard
    const plain = buildConnector({ lookup })
    // Node would make a TLS context for each connection, and they are large.
    let secure: buildConnector.connector | undefined
    this.#agent = new Agent({
      connect(target, done) {
        if (target.protocol !== 'https:') return plain(target, done)
        secure ??= buildConnector({ lookup, secureContext: createSecureContext() })
        secure(target, done)
      },
      connections: connectionsPerOrigin,
    })
  }

  async request(start: URL, options: RequestOptions = {}): Promise<Answer> {
    const { method = 'GET', body, timeoutMs = 5_000, maxBytes = 1 << 20 } = options
    const headers = { 'user-agent': this.userAgent, ...options.headers }
    const timeout = new AbortController()
    const timer = setTimeout(
      () => timeout.abort(new Error(`${start.host} did not answer within ${timeoutMs / 1000} s`)),
      timeoutMs,
    )
    const signal = options.signal
      ? AbortSignal.any([timeout.signal, options.signal])
      : timeout.signal
    try {
      for (let url = start, redirects = 0; ; redirects++) {
        this.guard.check(url)
        const response = await this.#agent.request({
          origin: url.origin,
          path: url.pathname + url.search,
          method,
          headers,
          body,
          signal,
        })
        const answer = { status: response.statusCode, headers: response.headers, text: '' }
        const chunks: Buffer[] = []
        let bytes = 0
        for await (const chunk of response.body) {
          bytes += chunk.length
          if (bytes > maxBytes) throw new AnswerError(url, answer, `more than ${maxBytes} bytes`)
          chunks.push(chunk)
        }
        const { location } = response.headers
        const isRedirect =
          method === 'GET' && Math.floor(answer.status / 100) === 3 && typeof location === 'string'
        if (!isRedirect || redirects === MAX_REDIRECTS)
          return { ...answer, text: Buffer.concat(chunks).toString() }
        url = new URL(location, url)
      }
    } finally {
      clearTimeout(timer)
    }
  }

  /** Throws an `AnswerError` unless the answer is a 200 of the given shape. */
  async getJson<T>(url: URL, shape: z.ZodType<T>, options?: RequestOptions): Promise<T> {
    return jsonOf(url, await this.request(url, options), shape)
  }

  close(): Promise<void> {
    return this.#agent.destroy()
  }
}

function jsonOf<T>(url: URL, answer: Answer, shape: z.ZodType<T>): T {
  if (answer.status !== 200) throw new AnswerError(url, answer)
  try {
    return shape.parse(JSON.parse(answer.text))
  } catch {
    throw new AnswerError(url, answer, `with something other than the JSON of ${url.pathname}`)
  }
}
