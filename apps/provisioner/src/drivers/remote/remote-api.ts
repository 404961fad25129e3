import { ApiClient } from '@aloft/api'
import { type deployChanges, type deployOrder, provisioner } from '@aloft/api/provisioner'
import { describeError, HttpError } from '@aloft/service'
import { z } from 'zod'

const TIMEOUT_MS = 60_000
const MAX_ANSWER_BYTES = 1 << 20
const PREVIEW_LENGTH = 300
/** With these the request cannot have reached the host. */
const UNSENT =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$|CERT|SSL|TLS|UNABLE_TO_VERIFY/

/** Names the routes that Aloft adds to the deploy API. Only a host that gives it is sent them. */
export const ALOFT_API = 'aloft-1'
export const READY_STATE = 3

export class RemoteError extends HttpError {
  override name = 'RemoteError'

  constructor(
    message: string,
    /** Absent if no answer came. */
    readonly answer?: { status: number; body: unknown },
    readonly wasSent = true,
  ) {
    super(502, 'UpstreamFailure', message)
  }
}

/** Some hosts encode their JSON twice. */
function unwrap(value: unknown): unknown {
  if (typeof value !== 'string') return value
  try {
    return unwrap(JSON.parse(value))
  } catch {
    return value
  }
}

const text = z.string().optional().catch(undefined)
const record = z.object({
  id: z.union([z.string(), z.number()]).transform(String),
  state: z.coerce.number(),
  namespace: text,
  encrypted_config: z
    .preprocess(unwrap, z.object({ hostname: text, adminPassword: text }))
    .optional()
    .catch(undefined),
  api: text,
  status: text,
  error: text,
  url: text,
  settled: z.boolean().optional().catch(undefined),
})
export type RemoteRecord = z.infer<typeof record>

const ID_PATHS = ['service_id', 'serviceId', 'id', 'service.id', 'data.id', 'data.serviceId']

export function idIn(body: unknown): string | undefined {
  for (const path of ID_PATHS) {
    const id = path.split('.').reduce((value, key) => Object(value)[key], body)
    if (typeof id === 'number' || (typeof id === 'string' && id)) return String(id)
  }
  return undefined
}

type Order = z.input<typeof deployOrder>
type Changes = z.input<typeof deployChanges>

/**
 * The deploy API of another host. Anything but a 2xx with a JSON object is a `RemoteError`. The
 * declarations give the requests. Answers are read here, since other hosts' differ from Aloft's.
 */
export class RemoteApi {
  readonly #routes: ApiClient

  constructor(
    url: string,
    private readonly token: string,
  ) {
    this.#routes = new ApiClient({ url })
  }

  deploy(order: Order, signal: AbortSignal): Promise<unknown> {
    return this.#call(this.#routes.urlOf(provisioner.deploy), order, signal)
  }

  /** With `changes`, only for a host that has `ALOFT_API`. */
  async server(id: string, signal?: AbortSignal, changes?: Changes): Promise<RemoteRecord> {
    const route = changes ? provisioner.changeDeployed : provisioner.deployed
    const body = await this.#call(this.#routes.urlOf(route, { params: { id } }), changes, signal)
    const { data } = record.safeParse(body)
    if (data) return data
    throw this.#error(200, JSON.stringify(body), body)
  }

  async #call(url: string, body?: Order | Changes, signal?: AbortSignal): Promise<unknown> {
    const { status, text } = await this.#exchange(url, body, signal).catch((error: Error) => {
      const code = (error.cause as NodeJS.ErrnoException | undefined)?.code ?? ''
      const message = `The remote host did not answer: ${describeError(error)}`
      throw new RemoteError(message, undefined, !UNSENT.test(code))
    })
    const answer = unwrap(text)
    if (status < 300 && typeof answer === 'object' && answer) return answer
    const shown = body && 'password' in body ? text.replaceAll(body.password, '***') : text
    throw this.#error(status, shown, answer)
  }

  async #exchange(
    url: string,
    body?: Order | Changes,
    signal?: AbortSignal,
  ): Promise<{ status: number; text: string }> {
    const response = await fetch(url, {
      method: body ? 'POST' : 'GET',
      headers: {
        authorization: `Bearer ${this.token}`,
        accept: 'application/json',
        'x-requested-with': 'XMLHttpRequest',
        ...(body && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(body),
      // A redirect leads to a sign-in page, whose 200 would pass for success.
      redirect: 'manual',
      signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]),
    })
    const chunks: Uint8Array[] = []
    let bytes = 0
    for await (const chunk of response.body ?? []) {
      chunks.push(chunk)
      bytes += chunk.length
      if (bytes > MAX_ANSWER_BYTES) break
    }
    return { status: response.status, text: Buffer.concat(chunks).toString() }
  }

  /** The preview reaches customers, so it ends before anything that looks like a secret's field. */
  #error(status: number, text: string, body: unknown): RemoteError {
    const preview = text
      .replaceAll(this.token, '***')
      .slice(0, PREVIEW_LENGTH)
      .replace(/\p{Cc}+/gu, ' ')
      .replace(/(password|secret|key|token|config|cmd)\w*(\\*["']|&quot;)?\s*[:=].*/is, '$1…')
    return new RemoteError(`The remote host answered ${status}: ${preview}`, { status, body })
  }
}
