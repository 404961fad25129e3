import { AnswerError, type DidResolver, type HttpClient, originOf, parseHost } from '@aloft/network'
import { type Head, headOf, type PlcDirectory } from '@aloft/plc'
import { HttpError } from '@aloft/service'
import { upstreamFailure } from '../pds/xrpc.js'
import { type WebDocument, webDocument } from './web-document.js'

const MAX_DOCUMENT_BYTES = 64 << 10

export function isPlc(did: string): boolean {
  return did.startsWith('did:plc:')
}

/** Where identities are published: the PLC directory, or a did:web's own domain. Nothing is cached. */
export class Directory {
  constructor(
    readonly plc: PlcDirectory,
    private readonly dids: DidResolver,
    private readonly web: HttpClient,
  ) {}

  /** The origin of the PDS that the identity points to. */
  async homeOf(did: string): Promise<string> {
    if (!isPlc(did) && !webOriginOf(did)) {
      const message =
        'Only an account with a did:plc, or the did:web of a domain, can be moved here.'
      throw new HttpError(400, 'UnsupportedDid', message)
    }
    const identity = await this.dids.resolve(did).catch(failureFor(did))
    if (identity?.pds) return originOf(identity.pds)
    throw unknown(did)
  }

  /** A did:plc as it stands. */
  async head(did: string): Promise<Head> {
    const head = headOf(await this.plc.log(did).catch(failureFor(did)))
    if (head) return head
    throw unknown(did)
  }

  /** Undefined if the domain serves no such document. */
  async webDocument(did: string): Promise<WebDocument | undefined> {
    const url = webDocumentUrl(did)
    if (!url) return undefined
    try {
      const document = await this.web.getJson(url, webDocument, { maxBytes: MAX_DOCUMENT_BYTES })
      return document.id === did ? document : undefined
    } catch (error) {
      if (error instanceof AnswerError && !error.isPassing) return undefined
      return failureFor(did)(error)
    }
  }
}

export function webDocumentUrl(did: string): URL | undefined {
  const origin = webOriginOf(did)
  return origin ? new URL('/.well-known/did.json', origin) : undefined
}

function webOriginOf(did: string): string | undefined {
  const name = /^did:web:([^:]+)$/.exec(did)?.[1]
  const host = name && parseHost(name.replace('%3A', ':'))
  return host ? originOf(host) : undefined
}

function publisherOf(did: string): string {
  return webDocumentUrl(did)?.host ?? 'The PLC directory'
}

function failureFor(did: string): (error: unknown) => never {
  return (error) => {
    throw upstreamFailure(publisherOf(did), error)
  }
}

export function unknown(did: string): HttpError {
  return new HttpError(400, 'UnknownAccount', `${publisherOf(did)} knows no PDS for ${did}.`)
}
