import { type GuardSettings, type HttpClient, resolveHandle } from '@aloft/network'
import { txtRecords } from '@aloft/network/dns'
import { HttpError } from '@aloft/service'

const LOOKUPS_AT_ONCE = 32
const TIMEOUT_MS = 2_000

/** Resolves handles for `/lookup`. Anyone may ask, so only a few are resolved at a time. */
export class Handles {
  #running = 0

  constructor(
    private readonly http: HttpClient,
    private readonly settings: GuardSettings,
  ) {}

  async didOf(handle: string): Promise<string | undefined> {
    if (this.#running >= LOOKUPS_AT_ONCE)
      throw new HttpError(
        429,
        'RateLimitExceeded',
        'Too many handles are being resolved. Try again, or give the DID.',
      )
    this.#running++
    return resolveHandle(handle, {
      txt: (name) => this.#txt(name),
      get: async (url) => {
        const { status, text } = await this.http.request(url, {
          timeoutMs: TIMEOUT_MS,
          maxBytes: 4096,
        })
        return status === 200 ? text : undefined
      },
    }).finally(() => this.#running--)
  }

  async #txt(name: string): Promise<string[]> {
    const { DNS_SERVERS: servers, OUTBOUND_HOSTS } = this.settings
    // A network on one machine asks no name server but its own.
    if (!servers && OUTBOUND_HOSTS === 'loopback') return []
    return txtRecords(name, { servers, timeoutMs: TIMEOUT_MS / 2, deadlineMs: TIMEOUT_MS })
  }
}
