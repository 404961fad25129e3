import { domainToASCII } from 'node:url'
import { parsed, type Setting } from '@aloft/service'

/** A bare domain name, from one that may come with a scheme, port, path or final dot. */
export function bareHostname(text: string): string | undefined {
  const name = /^(?:https?:\/\/)?([^/?#:@\\\s]+?)\.?(?::\d+)?(?:[/?#].*)?$/i.exec(text.trim())?.[1]
  return domainToASCII(name ?? '') || undefined
}

/** `PDS_DOMAIN`: billing names PDSes under it, and the provisioner must know those names as ours. */
export const pdsDomain: Setting<string> = parsed(
  'a domain name',
  (text) => bareHostname(text) ?? text,
)
