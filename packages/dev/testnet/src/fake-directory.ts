import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

export interface Identified {
  did: string
  key: { did(): string }
}

export function didDocumentOf({ did, key }: Identified, serviceEndpoint: string): object {
  const publicKeyMultibase = key.did().slice('did:key:'.length)
  return {
    id: did,
    verificationMethod: [{ id: '#atproto', type: 'Multikey', controller: did, publicKeyMultibase }],
    service: [{ id: '#atproto_pds', type: 'AtprotoPersonalDataServer', serviceEndpoint }],
  }
}

/** A PLC directory, or a replica of one, that can be slow, limit its callers and go away. */
export class FakeDirectory {
  /** The DID of each request so far. */
  readonly requests: string[] = []
  readonly documents = new Map<string, object>()
  delayMs = 0
  /** While set, the answer is 429 with this `Retry-After`. */
  retryAfterSeconds?: number
  /** While set, connections are cut without an answer. */
  isDown = false
  readonly #server = createServer(({ url = '' }, response) => {
    const did = decodeURIComponent(url.slice(1))
    this.requests.push(did)
    setTimeout(() => {
      const document = this.documents.get(did)
      if (this.isDown) response.destroy()
      else if (this.retryAfterSeconds)
        response.writeHead(429, { 'retry-after': String(this.retryAfterSeconds) }).end()
      else response.writeHead(document ? 200 : 404).end(JSON.stringify(document))
    }, this.delayMs)
  })

  static async start(): Promise<FakeDirectory> {
    const directory = new FakeDirectory()
    await once(directory.#server.listen(0, '127.0.0.1'), 'listening')
    return directory
  }

  get url(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`
  }

  /** Publishes the key that the repo has now. */
  register<R extends Identified>(repo: R, host: { url: string }): R {
    this.documents.set(repo.did, didDocumentOf(repo, host.url))
    return repo
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#server.close().closeAllConnections()
  }
}
