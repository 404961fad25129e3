import { AnswerError, type HttpClient } from '@aloft/network'
import { z } from 'zod'
import { type LogEntry, logEntry, type Operation } from './operations.js'

const LIMITS = { timeoutMs: 10_000, maxBytes: 8 << 20 }
const DEFAULT_PAUSE_S = 30
const LONGEST_PAUSE_S = 3_600
const auditLog = z.array(logEntry)
const refusal = z.object({ message: z.string() })

/** The directory is down or limits us. The same call may succeed later. */
export class DirectoryUnavailable extends Error {
  override name = 'DirectoryUnavailable'
}

/** The directory understood an operation and rejected it. That includes too many for one DID. */
export class OperationRefused extends Error {
  override name = 'OperationRefused'
}

/** A client of the PLC directory. After a 429 it sends nothing for as long as it was told. */
export class PlcDirectory {
  #pausedUntil = 0

  constructor(
    private readonly url: string,
    private readonly http: HttpClient,
  ) {}

  /** Every operation of a DID, oldest first, including undone ones. Empty for an unknown DID. */
  log(did: string): Promise<LogEntry[]> {
    return this.#call(() =>
      this.http.getJson(this.#urlOf(did, '/log/audit'), auditLog, LIMITS).catch((error) => {
        if (error instanceof AnswerError && error.status === 404) return []
        throw error
      }),
    )
  }

  submit(did: string, operation: Operation): Promise<void> {
    return this.#call(async () => {
      const url = this.#urlOf(did)
      const answer = await this.http.request(url, {
        ...LIMITS,
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(operation),
      })
      if (answer.status === 400 || answer.status === 409)
        throw new OperationRefused(reasonIn(answer.text))
      if (answer.status !== 200) throw new AnswerError(url, answer)
    })
  }

  #urlOf(did: string, path = ''): URL {
    return new URL(`${this.url.replace(/\/$/, '')}/${did}${path}`)
  }

  async #call<T>(request: () => Promise<T>): Promise<T> {
    if (Date.now() < this.#pausedUntil)
      throw new DirectoryUnavailable('The PLC directory has asked us to wait.')
    try {
      return await request()
    } catch (cause) {
      if (cause instanceof OperationRefused) throw cause
      if (cause instanceof AnswerError && cause.status === 429) {
        const seconds = Number(cause.headers['retry-after']) || DEFAULT_PAUSE_S
        this.#pausedUntil = Date.now() + Math.min(seconds, LONGEST_PAUSE_S) * 1000
      }
      throw new DirectoryUnavailable('The PLC directory did not answer as expected.', { cause })
    }
  }
}

/** After a colon, the directory's message quotes the whole operation. */
function reasonIn(body: string): string {
  try {
    return refusal.parse(JSON.parse(body)).message.replace(/:.*/s, '').slice(0, 200)
  } catch {
    return 'No reason was given'
  }
}
