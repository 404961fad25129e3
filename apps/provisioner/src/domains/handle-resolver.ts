import type { HttpClient } from '@aloft/network'
import { didsIn } from '@aloft/network/dns'
import { HttpError } from '@aloft/service'
import { isValidDid, isValidHandle } from '@atproto/syntax'
import type { Dns } from './dns.js'

/** Finds a handle's DID as an app would: by its TXT record, or else over HTTPS. */
export class HandleResolver {
  constructor(
    private readonly dns: Dns,
    private readonly web: HttpClient,
  ) {}

  /** `undefined` also when neither way can be reached. */
  async resolve(handle: string, httpsPort = ''): Promise<string | undefined> {
    if (!isValidHandle(handle)) return undefined
    const did = (await this.#byDns(handle)) ?? (await this.#byHttps(handle, httpsPort))
    return did && isValidDid(did) ? did : undefined
  }

  /** For a handle on a domain that the PDS does not serve. */
  async requireProof(handle: string, did: string): Promise<void> {
    if (!isValidHandle(handle))
      throw new HttpError(
        400,
        'InvalidHandle',
        'A handle is a domain name, such as alice.example.com.',
      )
    if ((await this.resolve(handle)) === did) return
    throw new HttpError(
      400,
      'HandleNotProven',
      `${handle} does not point to this account. Add a TXT record named _atproto.${handle} with the value did=${did}, then try again.`,
    )
  }

  async #byDns(handle: string): Promise<string | undefined> {
    const records = await this.dns.txt(`_atproto.${handle}`).catch(() => [])
    const [only, other] = didsIn(records)
    return other === undefined ? only : undefined
  }

  async #byHttps(handle: string, port: string): Promise<string | undefined> {
    try {
      const url = new URL(`https://${handle}:${port}/.well-known/atproto-did`)
      const { status, text } = await this.web.request(url, { maxBytes: 2_048, timeoutMs: 4_000 })
      return status === 200 ? text.trim() : undefined
    } catch {
      return undefined
    }
  }
}
