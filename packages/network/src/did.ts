import { z } from 'zod'
import { ForbiddenAddressError, OutboundGuard } from './guard.js'
import { type HostAddress, originOf, parseHost } from './host.js'
import { AnswerError, HttpClient } from './http.js'

const MAX_DOCUMENT_BYTES = 64 << 10

/** The parts of a DID document that atproto uses. */
export interface Identity {
  pds?: HostAddress
  key?: { type: string; multibase: string }
}

const didDocument = z.object({
  id: z.string(),

  verificationMethod: z
    .array(
      z.object({ id: z.string(), type: z.string(), publicKeyMultibase: z.string().optional() }),
    )
    .nullish(),
  service: z.array(z.object({ id: z.string(), serviceEndpoint: z.unknown() })).nullish(),
})

/** Resolves `did:plc` and `did:web`, with no cache of its own. */
export class DidResolver {
  /** The operator names the directory, so it may well be private. */
  readonly #directory: HttpClient

  constructor(
    private readonly plcUrl: string,
    private readonly web: HttpClient,
    userAgent: string,
    directoryConnections?: number,
  ) {
    this.#directory = new HttpClient(new OutboundGuard('any'), userAgent, directoryConnections)
  }

  /** `undefined` if the DID does not exist. Throws when that cannot be known just now. */
  async resolve(did: string): Promise<Identity | undefined> {
    const isPlc = /^did:plc:[a-z0-9._-]+$/.test(did)
    const url = isPlc ? new URL(`${this.plcUrl}/${did}`) : didWebUrl(did)
    if (!url) return undefined
    try {
      const client = isPlc ? this.#directory : this.web
      const document = await client.getJson(url, didDocument, { maxBytes: MAX_DOCUMENT_BYTES })
      return document.id === did ? identityOf(document) : undefined
    } catch (error) {
      if (isPlc ? directoryDenies(error) : webDenies(error)) return undefined
      throw error
    }
  }

  close(): Promise<void> {
    return this.#directory.close()
  }
}

/** Only the lower-case spelling resolves, so that one account cannot go by several DIDs. */
function didWebUrl(did: string): URL | undefined {
  const name = /^did:web:([a-z0-9.-]+(?:%3A\d+)?)$/.exec(did)?.[1]
  const host = name && parseHost(name.replace('%3A', ':'))
  return host ? new URL('/.well-known/did.json', originOf(host)) : undefined
}

function directoryDenies(error: unknown): boolean {
  return error instanceof AnswerError && [400, 404, 410].includes(error.status)
}

function webDenies(error: unknown): boolean {
  if (error instanceof AnswerError) return !error.isPassing
  return (
    error instanceof ForbiddenAddressError || (error as NodeJS.ErrnoException).code === 'ENOTFOUND'
  )
}

function identityOf({
  id: did,
  verificationMethod,
  service,
}: z.infer<typeof didDocument>): Identity {
  const named = (fragment: string) => (entry: { id: string }) =>
    entry.id === fragment || entry.id === did + fragment
  const method = verificationMethod?.find(named('#atproto'))
  const endpoint = service?.find(named('#atproto_pds'))?.serviceEndpoint
  return {
    pds: typeof endpoint === 'string' ? parseHost(endpoint) : undefined,
    key: method?.publicKeyMultibase
      ? { type: method.type, multibase: method.publicKeyMultibase }
      : undefined,
  }
}
