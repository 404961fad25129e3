import { errorBody } from '@aloft/api'
import { HttpError } from '@aloft/service'
import type { AppNS, ComNS } from '@atproto/api'
import { meaningOf } from './refusals.js'

const MAX_MESSAGE_LENGTH = 300

/** It takes a third of the provisioner's start to load, so it waits for its first use. */
const atprotoApi = (): Promise<typeof import('@atproto/api')> => import('@atproto/api')

/** Only a method without output has no `data`. */
export type Answer<T> = { success: boolean; data?: T }

export type Methods = { com: ComNS; app: AppNS }

export type Transport = (path: string, init: RequestInit) => Promise<Response>

/** A host understood a call and said no. `message` says so plainly, and `detail` in the host's words. */
export class Refusal extends HttpError {
  override name = 'Refusal'
  declare readonly detail: string

  constructor(
    readonly hostStatus: number,
    error: string,
    said: string,
    host = 'The server',
  ) {
    const detail = printable(said)
    const message = meaningOf(error, detail) ?? `${host} refused the request.`
    // A 401 from us would tell the browser that its own session has ended.
    super(hostStatus === 429 ? 429 : 400, printable(error), message, { detail })
  }

  static from(status: number, body: string): Refusal {
    try {
      const { error, message } = errorBody.parse(JSON.parse(body))
      return new Refusal(status, error, message)
    } catch {
      return new Refusal(status, 'Refused', `The host answered with status ${status}.`)
    }
  }
}

/** Typed calls to one PDS, with its failures turned into errors that a customer may read. */
export class Xrpc {
  constructor(
    /** How messages name the host. */
    readonly name: string,
    private readonly transport: Transport,
  ) {}

  async call<T = void>(method: (client: Methods) => Promise<Answer<T>>): Promise<T> {
    const { AppNS, ComNS, lexicons, XRPCError } = await atprotoApi()
    const { XrpcClient } = await import('@atproto/xrpc')
    // The package's own client would copy every lexicon, which takes longer than most calls.
    const client = new XrpcClient(this.transport, lexicons)
    try {
      return (await method({ com: new ComNS(client), app: new AppNS(client) })).data as T
    } catch (cause) {
      if (!(cause instanceof XRPCError)) throw cause
      if (cause.cause instanceof HttpError) throw cause.cause
      if ((cause.status >= 400 && cause.status < 500) || cause.status === 501)
        throw new Refusal(cause.status, cause.error, cause.message, this.name)
      throw upstreamFailure(this.name, cause)
    }
  }
}

/** Untrusted text, made safe to store: Postgres takes neither NUL nor half a character. */
function printable(text: string): string {
  return text
    .slice(0, MAX_MESSAGE_LENGTH)
    .replace(/\p{Cc}/gu, ' ')
    .toWellFormed()
}

export function upstreamFailure(name: string, cause: unknown): HttpError {
  const message = `${name} did not answer as expected. Try again shortly.`
  return new HttpError(502, 'UpstreamFailure', message, { cause })
}

/** Whether the same call might go better later. */
export function isPassing({ statusCode }: HttpError): boolean {
  return statusCode >= 500 || statusCode === 429
}

export function bearer(token: string): { headers: { authorization: string } } {
  return { headers: { authorization: `Bearer ${token}` } }
}
