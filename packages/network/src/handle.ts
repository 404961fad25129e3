import { isValidDid, isValidHandle } from '@atproto/syntax'
import { didsIn } from './dns.js'

/** How the caller reaches DNS and the web. A source that throws counts as having no answer. */
export interface HandleSources {
  txt(name: string): Promise<string[]>
  /** The body of a successful answer. */
  get(url: URL): Promise<string | undefined>
}

/** The DID that a handle claims: by its one `did=` TXT record, or else over HTTPS. */
export async function resolveHandle(
  handle: string,
  sources: HandleSources,
  httpsPort = '',
): Promise<string | undefined> {
  if (!isValidHandle(handle)) return undefined
  const dids = didsIn(await sources.txt(`_atproto.${handle}`).catch(() => []))
  const wellKnown = URL.parse(`https://${handle}:${httpsPort}/.well-known/atproto-did`)
  if (!wellKnown) return undefined
  const did =
    dids.length === 1 ? dids[0] : (await sources.get(wellKnown).catch(() => undefined))?.trim()
  return did && isValidDid(did) ? did : undefined
}
