import { type HandleSources, type HttpClient, resolveHandle } from '@aloft/network'
import { HttpError } from '@aloft/service'
import { isValidHandle } from '@atproto/syntax'
import type { Dns } from './dns.js'

/** Finds a handle's DID as an app would: by its TXT record, or else over HTTPS. */
export class HandleResolver {
  readonly #sources: HandleSources

  constructor(dns: Dns, web: HttpClient) {
    this.#sources = {
      txt: (name) => dns.txt(name),
      async get(url) {
        const { status, text } = await web.request(url, { maxBytes: 2_048, timeoutMs: 4_000 })
        return status === 200 ? text : undefined
      },
    }
  }

  /** `undefined` also when neither way can be reached. */
  resolve(handle: string, httpsPort = ''): Promise<string | undefined> {
    return resolveHandle(handle, this.#sources, httpsPort)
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
}
